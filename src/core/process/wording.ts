import type { Source } from '../../base/errors/source.js';
import type { Action } from './syntax.js';

/** A channel at run time. A private one is spelled as at its `new`. */
export interface Name {
  /** Equal exactly for the same channel. */
  readonly id: string;
  readonly text: string;
  readonly free: boolean;
}

/** A prefix with its names filled in. */
export interface Offer {
  readonly action: Action;
  /** Of no meaning for `tau`. */
  readonly channel: Name;
  readonly sent: readonly Name[];
}

/** `a!(left), line 3` */
export function describeOffer({ action, channel, sent }: Offer, source: Source): string {
  const { line } = source.locate(action.word.start);
  if (action.kind === 'tau') return `tau, line ${line}`;
  const [mark, names] = action.kind === 'send' ? ['!', sent] : ['?', action.names];
  return `${channel.text}${mark}(${names.map(({ text }) => text).join(', ')}), line ${line}`;
}

/** `a!(left), line 3, meets a?(x), line 3`: a `tau` alone, or a sender and then its receiver. */
export function describeStep(offers: readonly Offer[], source: Source): string {
  return offers.map((offer) => describeOffer(offer, source)).join(', meets ');
}

export function isFreeOutput({ action, channel }: Offer): boolean {
  return action.kind === 'send' && channel.free;
}

/** The outputs on free names among these offers, sorted, with `_` for a private argument. */
export function describeOutcome(offers: readonly Offer[]): string[] {
  return offers
    .filter(isFreeOutput)
    .map(
      ({ channel, sent }) =>
        `${channel.text}!(${sent.map(({ text, free }) => (free ? text : '_')).join(', ')})`,
    )
    .sort();
}

/** `1 name`, `2 names` */
export function countNames(count: number): string {
  return count === 1 ? '1 name' : `${count === 0 ? 'no' : count} names`;
}

/** Tells apart steps that read alike, by the path of each thread that takes part and the prefix it takes. */
export function identifyStep(parties: readonly (readonly [string, Action])[]): string {
  return parties.map(([path, { word }]) => `${path}@${word.start}`).join(' ');
}
