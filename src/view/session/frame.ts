// A state of the token machine as plain data for the page.
import { nameOfEnding, type Ending } from '../../core/ending.js';
import { describeWire } from '../../core/net/port-names.js';
import { outcomesIn } from '../../core/machine/marriage-machine.js';
import { childAddresses, nameOf } from '../../core/machine/marriage.js';
import { move, overflows } from '../../core/machine/moves.js';
import { allTokenOrigins, isLive, type StatusSet } from '../../core/machine/statuses.js';
import type { Token, TokenState } from '../../core/machine/token-machine.js';
import { copyName, moveLabel, splitLabel } from '../../core/net/labels.js';
import type { Model } from '../../core/model.js';
import type { Net } from '../../core/net/net.js';
import { marriagesOf } from './jumps.js';
import type { CopyView, Frame, TokenView } from './protocol.js';
import { lookAhead, type Lookahead } from './marriages.js';

/** What the page shows of the state that `trace` has led to. */
export function frameOf(model: Model, { statuses, tokens }: TokenState, trace: readonly string[]): Frame {
  const lookahead = lookAhead(model, statuses);
  return {
    tokens: tokens.map((token) => tokenView(model, statuses, token)),
    copies: [...model.net.cells('delta')].flatMap((cell) => copiesOf(model.net, statuses, cell, '')),
    choices: lookahead.choices,
    remarks: remarksOn(model, lookahead, trace),
  };
}

function tokenView({ net, settings }: Model, statuses: StatusSet, token: Token): TokenView {
  const { port, s, t } = token;
  const origin = nameOf(net, token.origin);
  const next = move(net, statuses, token);
  return {
    origin,
    port,
    leaving: net.cellOf(port),
    facing: net.cellOf(net.mate(port)),
    gammaStack: s,
    deltaStack: t.join(' '),
    whereabouts: `from ${describeWire(net, port, { numbered: false })}`,
    move: next.kind === 'moves' && !overflows(next.to, settings.stack) ? moveLabel(origin) : undefined,
  };
}

/** A copy, and then all that splits have made of it. */
function copiesOf(net: Net, statuses: StatusSet, cell: number, address: string): CopyView[] {
  const fate = statuses.fate(cell, address);
  const ports = Array.from({ length: net.arity(cell) }, (_, index) => {
    if (index === fate?.index) return fate.kind === 'join' ? 'δ' : 'γ';
    return isLive(statuses, cell, address, index) ? 'single' : 'ε';
  });
  const copy: CopyView = {
    cell,
    name: copyName(net.label(cell), address),
    address,
    fate: !fate ? 'unmarried' : fate.kind === 'join' ? 'joined' : 'split',
    firstPort: net.firstPort(cell),
    ports,
  };
  const children = fate?.kind === 'split' ? childAddresses(address) : [];
  return [copy, ...children.flatMap((child) => copiesOf(net, statuses, cell, child))];
}

function remarksOn(
  model: Model,
  { choices, hidden, settled }: Lookahead,
  trace: readonly string[],
): string[] {
  const { net, settings, narrator } = model;
  const origins = allTokenOrigins(net, settled);
  const remarks = outcomesIn(net, settings, settled).flatMap((outcome, index) => {
    if (outcome.kind !== 'vicious' && outcome.kind !== 'cut') return [];
    const origin = nameOf(net, origins[index]);
    if (outcome.kind === 'vicious') return `Vicious: the token of ${origin} never stops.`;
    if (outcome.bound === 'stack') return `Cut: the stack bound holds back the token of ${origin}.`;
    return `Cut: ${narrator?.tell(splitLabel(origin)) ?? `the depth bound holds back ${splitLabel(origin)}`}.`;
  });
  if (remarks.length > 0 || choices.length > 0) return remarks;
  if (!narrator) return ['Dead: no marriage is possible.'];
  if (narrator.normalForm)
    return ['A normal form.', ...(narrator.normalForm([...marriagesOf(trace), ...hidden]) ?? [])];
  return endingRemarks(narrator.ending([...marriagesOf(trace), ...hidden]));
}

export function endingRemarks(ending: Ending): string[] {
  const { waiting, offers } = ending;
  return [
    `${nameOfEnding(ending)}.`,
    ...waiting,
    ...(offers.length > 0 ? [`On offer: ${offers.join(', ')}`] : []),
  ];
}
