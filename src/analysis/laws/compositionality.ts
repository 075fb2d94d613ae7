import type { Random } from '../../base/search/random.js';
import { parallel } from '../../core/open/locative/parallel.js';
import type { LocativeSystem } from '../../core/open/locative/system.js';
import { nameOf } from '../../core/machine/marriage.js';
import { cutNet, type Cut } from '../../core/net/compose-cut.js';
import type { Net } from '../../core/net/net.js';
import { withEnvironment } from '../../core/open/environment.js';
import type { OpenMachine } from '../../core/open/machine.js';
import type { OpenStep } from '../../core/open/steps.js';
import { settled } from '../../core/open/settled.js';
import type { OpenState } from '../../core/open/state.js';
import { count } from '../../base/util/count.js';
import { agreement, agreeOnAll, withMarriagesShown, type Agreement, type Observation } from './agreement.js';
import { gapsOf, type Finding, type Subject } from './law.js';

/** The most cells and free ports that a cut takes away from the rest. */
const MAX_PIECE = 48;
/** A token leaves a matching token at each crossing, so a vicious circle across the cut has to be stopped. */
const MAX_CROSSING_STACK = 20;
const MAX_GUESTS = 300;

/** The machine of a net is weakly bisimilar to the composition of the machines of its two halves. */
export function compositionality(subject: Subject): Finding {
  const { net, random } = subject;
  if (net.freeNames.length === 0 && net.cells('delta').next().done) {
    return { instances: 0, summary: 'no token can ever be in this net', gaps: [] };
  }
  const pieces = new Map<string, Set<number>>();
  for (let tries = 0; pieces.size < subject.cuts && tries < Math.min(10 * subject.cuts, 10_000); tries++) {
    const piece = randomPiece(net, random);
    if (piece.size > 0) pieces.set([...piece].sort().join(), piece);
  }
  if (pieces.size === 0) return { instances: 0, summary: 'a single cell cannot be cut in two', gaps: [] };

  let severed = 0;
  // A state of the pair of halves is more work than one of a single machine.
  const results = agreeOnAll([...pieces.values()], subject.maxStates / 1.5, (piece, maxStates) => {
    const cut = cutNet(net, (port) => piece.has(port));
    severed += cut.links.length;
    return checkCut(subject, cut, () => describePiece(net, piece), maxStates);
  });
  return {
    instances: results.length,
    summary: `${count(results.length, 'cut')} through ${count(severed, 'wire')}`,
    gaps: gapsOf([...results, { gaps: results.length < pieces.size ? ['sampled'] : [] }]),
    counterexample: results.at(-1)?.counterexample,
  };
}

function checkCut(subject: Subject, cut: Cut, describe: () => string, maxStates: number): Agreement {
  const { net, environment } = subject;
  const border = new Set(cut.links.map(([name]) => name));
  const [left, right] = [cut.left, cut.right].map((half) => halfMachine(subject.machineOf(half), border));
  const halves = parallel(left, right, cut.links, { interleaved: true });
  const whole = withMarriagesShown(settled(subject.machineOf(net)), (port) => nameOf(net, port));
  const claim = {
    left: withEnvironment(whole, environment),
    right: withEnvironment(halves, environment),
    names: { left: 'the whole', right: 'the pair of halves' },
    failure: () => `The whole machine differs from its halves when ${describe()} cut from the rest.`,
  };
  return agreement(claim, subject, maxStates);
}

/** The machine of one half, which knows of the other only that it lies beyond the ports of the border. */
function halfMachine(
  machine: OpenMachine,
  border: ReadonlySet<string>,
): LocativeSystem<OpenState, Observation> {
  const { net } = machine;
  const isCrossing = ({ label }: OpenStep): boolean =>
    label[0]?.action.kind === 'out' && border.has(label[0].location);
  const bounded = (state: OpenState, steps: readonly OpenStep[]): OpenStep[] => {
    const crowded = state.tokens.filter(({ origin }) => !origin.sender).length >= MAX_GUESTS;
    const held = (step: OpenStep): boolean =>
      isCrossing(step) && (crowded || step.label[0].action.stacks.s.length > MAX_CROSSING_STACK);
    return steps.map((step) => (held(step) ? { ...step, held: true } : step));
  };
  const half = settled(machine);
  const steps = (state: OpenState): OpenStep[] => bounded(state, half.steps(state));
  return {
    ...withMarriagesShown({ ...half, steps }, (port) => nameOf(net, port)),
    // A crossing is a move in all but name: nothing else can use the token, or tell when it crossed.
    urgent: (state) => {
      const tokens = state.tokens.filter(
        ({ phase, at }) => phase === 'travelling' && net.cellOf(net.mate(at.port)) < 0,
      );
      return bounded(state, half.steps({ ...state, tokens }).filter(isCrossing));
    },
  };
}

/** Some free ports and cells, but not all, each known by its first port. They are mostly neighbours. */
function randomPiece(net: Net, random: Random): Set<number> {
  const freeCount = net.freeNames.length;
  const total = freeCount + net.cellCount;
  const partAt = (port: number): number => (port < freeCount ? port : net.firstPort(net.cellOf(port)));
  const size = Math.min(total - 1, 1 + random(Math.min(total - 1, MAX_PIECE)));
  const piece = new Set<number>();
  const frontier: number[] = [];
  while (piece.size < size) {
    const jump = frontier.length === 0 || random(3) === 0;
    const part = partAt(jump ? random(net.portCount) : frontier.splice(random(frontier.length), 1)[0]);
    if (piece.has(part)) continue;
    piece.add(part);
    const ports = part < freeCount ? 1 : net.portsIn(net.cellOf(part));
    for (let slot = 0; slot < ports; slot++) frontier.push(net.mate(part + slot));
  }
  return piece;
}

function describePiece(net: Net, piece: ReadonlySet<number>): string {
  const names = [...piece]
    .sort((one, other) => one - other)
    .map((port) => {
      const cell = net.cellOf(port);
      if (cell < 0) return `the free port ${net.freeNames[port]}`;
      return net.label(cell) || `cell ${cell + 1} (${net.kind(cell)})`;
    });
  return `${names.join(', ')} ${names.length === 1 ? 'is' : 'are'}`;
}
