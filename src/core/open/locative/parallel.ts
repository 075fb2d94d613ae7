import { addTo } from '../../../base/util/maps.js';
import { inverse, unlinked, type Injection } from './injection.js';
import { spellLocated, type Label, type Located } from './label.js';
import { claimsOf, union, type Claim, type LocativeStep, type LocativeSystem } from './system.js';

/** A state of a parallel composition. */
export type Pair<Left, Right> = readonly [Left, Right];

/** Which steps a composition lists. */
export interface ParallelOptions {
  /** Leave out the steps in which both sides act without talking to each other. */
  readonly interleaved?: boolean;
}

type Side = 0 | 1;
type Step<Action> = LocativeStep<Pair<unknown, unknown>, Action>;

/** A step of one side, as the composition sees it. */
interface Part<Action> {
  readonly step: Step<Action>;
  readonly side: Side;
  /** Its actions on linked locations, each with the dual that the other side must play. */
  readonly linked: readonly Debt<Action>[];
  /** Its other actions. */
  readonly visible: Label<Action>;
}

interface Debt<Action> {
  /** The key of the action that was played. */
  readonly played: string;
  /** The key of the action that cancels it, which is `dual` on the side `from`. */
  readonly wanted: string;
  readonly dual: Located<Action>;
  readonly from: Side;
}

/** Parts that are to be taken together, and what they have played that is not yet cancelled. */
interface Exchange<Action> {
  readonly parts: readonly Part<Action>[];
  readonly debts: readonly Debt<Action>[];
}

/**
 * The parallel composition along a partial injection. The sides step together when their actions on linked
 * locations cancel in dual pairs, and neither sees anything of the other but labels.
 */
export function parallel<Left, Right, Action>(
  left: LocativeSystem<Left, Action>,
  right: LocativeSystem<Right, Action>,
  injection: Injection,
  options: ParallelOptions = {},
): LocativeSystem<Pair<Left, Right>, Action> {
  const locations = unlinked(left.locations, right.locations, injection);
  const composition = new Composition<Action>([left, right], injection, options);
  const system: LocativeSystem<Pair<unknown, unknown>, Action> = {
    actions: left.actions,
    locations,
    initial: composition.hasten([left.initial, right.initial]),
    key: ([one, other]) => {
      const first = left.key(one as Left);
      return `${first.length}:${first}${right.key(other as Right)}`;
    },
    steps: (state) => composition.steps(state),
    accept: (input) => composition.accept(input),
  };
  return system as LocativeSystem<Pair<Left, Right>, Action>;
}

const SIDES: readonly Side[] = [0, 1];

class Composition<Action> {
  private readonly links: readonly ReadonlyMap<string, string>[];
  private readonly free: readonly ReadonlySet<string>[];

  constructor(
    private readonly systems: readonly LocativeSystem<unknown, Action>[],
    injection: Injection,
    private readonly options: ParallelOptions,
  ) {
    this.links = [new Map(injection), new Map(inverse(injection))];
    this.free = SIDES.map(
      (side) => new Set(systems[side].locations.filter((at) => !this.links[side].has(at))),
    );
  }

  steps(state: Pair<unknown, unknown>): Step<Action>[] {
    const parts = this.partsIn(state, 'steps');
    const exchanges = this.exchanges(parts);
    if (!this.options.interleaved) {
      const alone = (side: Side): Part<Action>[] =>
        parts.filter((part) => part.side === side && part.linked.length === 0);
      const onRight = alone(1);
      for (const one of alone(0)) for (const other of onRight) exchanges.push([one, other]);
    }
    return exchanges.map((exchange) => this.asStep(exchange));
  }

  accept(input: Located<Action>): Step<Action> | undefined {
    const side = SIDES.find((side) => this.free[side].has(input.location));
    const part = side === undefined ? undefined : this.inputPart(side, input);
    return part && this.asStep([part]);
  }

  /** Takes urgent steps until none is left. */
  hasten(start: Pair<unknown, unknown>): Pair<unknown, unknown> {
    for (let state = start; ;) {
      const ready = this.exchanges(this.partsIn(state, 'urgent')).filter((parts) =>
        parts.every(({ step, visible }) => !step.held && visible.length === 0),
      );
      if (ready.length === 0) return state;
      const claimed = new Set<Claim>();
      for (const step of ready.map((parts) => union(parts.map((part) => part.step)))) {
        if (claimsOf(step).some((claim) => claimed.has(claim))) continue;
        for (const claim of claimsOf(step)) claimed.add(claim);
        state = step.fire(state);
      }
    }
  }

  private asStep(parts: readonly Part<Action>[]): Step<Action> {
    const step = union(
      parts.map((part) => part.step),
      parts.flatMap((part) => part.visible),
    );
    return {
      ...step,
      fire: (state, more) => (more ? step.fire(state, more) : this.hasten(step.fire(state))),
    };
  }

  /** Starts from each part, and adds a part that plays the dual of an open action until none is left. */
  private exchanges(parts: readonly Part<Action>[]): (readonly Part<Action>[])[] {
    const found: (readonly Part<Action>[])[] = [];
    // A part becomes a partner only after its turn, so that each exchange is found once.
    const partners = new Map<string, Part<Action>[]>();
    for (const first of parts) {
      const unfinished: Exchange<Action>[] = [{ parts: [first], debts: first.linked }];
      for (let exchange; (exchange = unfinished.pop());) {
        const [debt] = exchange.debts;
        if (!debt) found.push(exchange.parts);
        else
          for (const part of this.repayments(exchange, debt, partners)) unfinished.push(add(exchange, part));
      }
      for (const played of new Set(first.linked.map((debt) => debt.played))) addTo(partners, played, first);
    }
    return found;
  }

  private repayments(
    exchange: Exchange<Action>,
    debt: Debt<Action>,
    partners: ReadonlyMap<string, Part<Action>[]>,
  ): Part<Action>[] {
    const input = this.inputPart(debt.from, debt.dual);
    const candidates = [...(partners.get(debt.wanted) ?? []), ...(input ? [input] : [])];
    return candidates.filter(({ step }) =>
      exchange.parts.every((taken) => !claimsOf(step).some((claim) => claimsOf(taken.step).includes(claim))),
    );
  }

  private partsIn(state: Pair<unknown, unknown>, list: 'steps' | 'urgent'): Part<Action>[] {
    return SIDES.flatMap((side) =>
      (this.systems[side][list]?.(state[side]) ?? []).map((step) => this.partOf(side, step)),
    );
  }

  private inputPart(side: Side, input: Located<Action>): Part<Action> | undefined {
    const step = this.systems[side].accept?.(input);
    return step && this.partOf(side, step);
  }

  private partOf(side: Side, step: LocativeStep<unknown, Action>): Part<Action> {
    const { actions } = this.systems[side];
    const from = side === 0 ? 1 : 0;
    const linked: Debt<Action>[] = [];
    const visible: Located<Action>[] = [];
    for (const located of step.label) {
      const location = this.links[side].get(located.location);
      if (location === undefined) {
        visible.push(located);
        continue;
      }
      const dual = { location, action: actions.dual(located.action) };
      const played = side + spellLocated(actions, located);
      linked.push({ played, wanted: from + spellLocated(actions, dual), dual, from });
    }
    const lifted: Step<Action> = {
      label: step.label,
      name: step.name,
      held: step.held,
      claims: claimsOf(step).map((claim) => `${side}.${claim}`),
      fire: ([left, right], more) =>
        side === 0 ? [step.fire(left, more), right] : [left, step.fire(right, more)],
    };
    return { step: lifted, side, linked, visible };
  }
}

function add<Action>({ parts, debts }: Exchange<Action>, part: Part<Action>): Exchange<Action> {
  const open = [...debts];
  for (const debt of part.linked) {
    const repaid = open.findIndex(({ wanted }) => wanted === debt.played);
    if (repaid >= 0) open.splice(repaid, 1);
    else open.push(debt);
  }
  return { parts: [...parts, part], debts: open };
}
