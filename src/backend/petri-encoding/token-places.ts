import { nameOf, type CopyPort, type Marriage } from '../../core/machine/marriage.js';
import { positionKey, startOf, type Position } from '../../core/machine/moves.js';
import { describePosition } from '../../core/machine/position-text.js';
import type { Net } from '../../core/net/net.js';
import type { Arc } from '../../core/petri-net.js';
import type { Draft } from './draft.js';

const SPOUSES = { join: 'δ', split: 'γ', erase: 'ε' } as const;

/** The places of the `tokens` encoding: one for each token, made when first wanted. */
export class TokenPlaces {
  /** Those that are never emptied again. */
  readonly lasting = new Set<Arc>();
  private readonly known = new Map<string, Arc>();

  constructor(
    private readonly net: Net,
    private readonly draft: Draft,
  ) {}

  token(origin: CopyPort, position: Position): Arc {
    const name = nameOf(this.net, origin);
    const key = positionKey(position);
    const initial = origin.address === '' && key === positionKey(startOf(this.net, origin));
    return this.place(`${name} ${key}`, initial, () => `${name} ${describePosition(this.net, position)}`);
  }

  single(port: CopyPort): Arc {
    return this.place(`${nameOf(this.net, port)} single`, port.address === '');
  }

  married(port: CopyPort, kind: Marriage['kind']): Arc {
    const arc = this.place(`${nameOf(this.net, port)} married to ${SPOUSES[kind]}`, false);
    this.lasting.add(arc);
    return arc;
  }

  private place(key: string, marked: boolean, name = (): string => key): Arc {
    let arc = this.known.get(key);
    if (!arc) this.known.set(key, (arc = this.draft.addPlace(name(), marked)));
    return arc;
  }
}
