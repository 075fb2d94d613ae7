// How prefixes and steps are told, in every semantics of a process.
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import type { Source } from '../../base/errors/source.js';
import { LOST } from '../fairness.js';
import type { Program } from './program.js';
import { arityOf, type Action } from './syntax.js';
import { spell, spellerBy, type Name, type Speller, type Store, type Value } from './values.js';

/** A prefix with its values filled in. */
export interface Prefix {
  readonly action: Action;
  /** Absent for `tau`. */
  readonly channel?: Name;
  readonly sent: readonly Value[];
  /** Present if the channel is a queue. */
  readonly queue?: Store;
  /** The name of its step. */
  readonly title?: string;
  /** Present for `when … do`. */
  readonly spellAccess?: (show: Speller) => string;
}

/** `a!(left)` */
export function spellPrefix({ action, channel, sent, title, spellAccess }: Prefix, show = spell): string {
  const passed = action.kind === 'send' ? sent.map(show) : action.names.map(({ text }) => text);
  const prefix = channel
    ? `${show(channel)}${action.kind === 'send' ? '!' : '?'}(${passed.join(', ')})`
    : (spellAccess?.(show) ?? 'tau');
  return (title ? `${title}: ` : '') + (action.replicated ? `!${prefix}` : prefix);
}

/** `a!(left), line 3`, with the column too where the line has another like it. */
export function describeOffer({ source, twins }: Program, prefix: Prefix, show = spell): string {
  const { line, column } = source.locate(prefix.action.word.start);
  return `${spellPrefix(prefix, show)}, line ${line}${twins.has(prefix.action) ? `:${column}` : ''}`;
}

/** `a!(left), line 3, meets a?(x), line 4`: a prefix alone, or a sender and then its receiver. */
export function describeStep(program: Program, prefixes: readonly Prefix[], show = spell): string {
  return prefixes.map((prefix) => describeOffer(program, prefix, show)).join(', meets ');
}

/** `Client → Server: …`: a step, after the threads that take it. */
export function withThreads(threads: readonly string[], step: string): string {
  return `${threads.join(' → ')}: ${step}`;
}

/** A prefix on a free name as the outside sees it, with `_` for a private name. */
export function spellVisibly({ action, channel, sent }: Prefix): string {
  const show = spellerBy((name) => (name.free ? spell(name) : '_'));
  return spellPrefix({ action: { ...action, replicated: false }, channel, sent }, show);
}

export function isFreeOutput({ action, channel, queue }: Prefix): boolean {
  return action.kind === 'send' && channel?.free === true && !queue;
}

/** The outputs on free names among these prefixes, sorted. */
export function describeOutcome(prefixes: readonly Prefix[]): string[] {
  return prefixes.filter(isFreeOutput).map(spellVisibly).sort();
}

/**
 * The names `x` for which a step of these prefixes makes `enabled(x)` hold: its channel and its own names, each after
 * the families above it. A message that is `lost` is no step on its channel.
 */
export function actionsOf(prefixes: readonly Prefix[], lost = false): string[] {
  const [{ channel }] = prefixes;
  const members = [
    lost ? LOST : channel ? channel.text.replace(/#\d+$/, '') + channel.index : 'tau',
    ...prefixes.flatMap(({ title }) => title ?? []),
  ];
  const withFamilies = (member: string): string[] => [
    ...Array.from(member.matchAll(/\[/g), ({ index }) => member.slice(0, index)),
    member,
  ];
  return [...new Set(members.flatMap(withFamilies))];
}

/** `1 name`, `2 names` */
export function countNames(count: number): string {
  return count === 1 ? '1 name' : `${count === 0 ? 'no' : count} names`;
}

/** Tells apart steps that read alike, by the path of each thread that takes part and which of its offers it takes. */
export function identifyStep(parties: readonly (readonly [path: string, offer: number])[]): string {
  return parties.map(([path, offer]) => `${path}@${offer}`).join(' ');
}

/** That one channel is used with two different numbers of names. */
export function arityClash(source: Source, channel: string, use: Action, earlier: Action): Diagnostic {
  const describe = (action: Action): string => {
    const alias = channel.split('[')[0] === action.word.text ? '' : `, as \`${action.word.text}\`,`;
    return `${alias} ${action.kind === 'send' ? 'sends' : 'receives'} ${countNames(arityOf(action))}`;
  };
  return {
    code: 'arity-clash',
    message: `The channel \`${channel}\`${describe(use)} here, but carries ${countNames(arityOf(earlier))} elsewhere.`,
    location: source.locate(use.word.start, use.word.end),
    related: [
      {
        message: `Here it${describe(earlier)}.`,
        location: source.locate(earlier.word.start, earlier.word.end),
      },
    ],
    hint: 'Give every use of a channel the same number of names, or use two channels.',
  };
}
