// The flags that bound the environment of an open machine, and how the bounds are printed.
import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  configurationsUpTo,
  DEFAULT_ENVIRONMENT,
  parseConfiguration,
  spellConfiguration,
  type Environment,
} from '../index.js';
import { count } from '../base/util/count.js';
import { natural, positive } from './options.js';

export interface EnvironmentOptions {
  readonly offer?: readonly string[];
  readonly offerLength?: number;
  readonly guests?: number;
  readonly visibleSteps: number;
  readonly together: number;
}

const MAX_OFFER_LENGTH = 10;
const MOST_OFFERS_SHOWN = 17;

export function addEnvironmentOptions(
  command: Command,
  defaults: { readonly guests: string | number; readonly visibleSteps: number } = DEFAULT_ENVIRONMENT,
): Command {
  const { guests, visibleSteps } = defaults;
  const { together } = DEFAULT_ENVIRONMENT;
  return command
    .addOption(
      new Option('--offer-length <n>', 'offer all stacks of up to this many symbols (default: 1)')
        .argParser(offerLength)
        .conflicts('offer'),
    )
    .option('--offer <S,T>', 'offer just these stacks; may be repeated', collect)
    .option('--guests <n>', `how many tokens the environment sends in (default: ${guests})`, natural)
    .option('--visible-steps <n>', 'how many visible steps the environment watches', positive, visibleSteps)
    .option('--together <n>', 'how many steps may be taken as one', positive, together);
}

export function environmentFrom(options: EnvironmentOptions): Partial<Environment> {
  const { offer, offerLength, guests, visibleSteps, together } = options;
  const listed = offer
    ?.map(parseConfiguration)
    .map((stacks) => [spellConfiguration(stacks), stacks] as const);
  const byLength = offerLength === undefined ? undefined : configurationsUpTo(offerLength);
  return { offers: listed ? [...new Map(listed).values()] : byLength, guests, visibleSteps, together };
}

export function environmentLines({ offers, guests, visibleSteps, together }: Environment): string[] {
  const shown = offers.slice(0, MOST_OFFERS_SHOWN).map((stacks) => `(${spellConfiguration(stacks)})`);
  if (offers.length > shown.length) shown.push(`and ${count(offers.length - shown.length, 'more', 'more')}`);
  const pace = together > 1 ? `up to ${together} steps as one` : 'one step at a time';
  return [
    `Environment: ${count(visibleSteps, 'visible step')}, ${count(guests, 'guest')}, ${pace}`,
    `Stacks on offer: ${shown.join(' ')}, and the conjugates of those that come out`,
  ];
}

export function environmentJson(environment: Environment): object {
  return { ...environment, offers: environment.offers.map(spellConfiguration) };
}

export function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}

function offerLength(text: string): number {
  const length = natural(text);
  if (length > MAX_OFFER_LENGTH) throw new InvalidArgumentError(`It must be ${MAX_OFFER_LENGTH} or less.`);
  return length;
}
