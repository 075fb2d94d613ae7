import { LimitError } from '../../base/errors/errors.js';
import { spellLabel, spellLocated, type Label, type Located } from './locative/label.js';
import { simultaneous, type LocativeStep, type LocativeSystem } from './locative/system.js';
import { ACTIONS, type Action } from './actions.js';
import { configurationsUpTo, conjugate, spellConfiguration, type Configuration } from './configuration.js';

/** The bounds that make the environment finite. */
export interface Environment {
  /** The stacks that it offers at every free port. It also offers the conjugate of whatever has come out. */
  readonly offers: readonly Configuration[];
  /** How many tokens it sends in. No two have both the same port and the same stacks. */
  readonly guests: number;
  /** How many visible steps it watches. */
  readonly visibleSteps: number;
  /** How many steps on distinct tokens may be taken as one. */
  readonly together: number;
}

export const DEFAULT_ENVIRONMENT: Environment = {
  offers: configurationsUpTo(1),
  guests: 1,
  visibleSteps: 3,
  together: 1,
};

/** The most steps that one state may have to list. */
const MAX_CHOICES = 200_000;

/** What an environment has left to do. */
interface Allowance {
  readonly visibleSteps: number;
  readonly guests: number;
  /** The inputs so far, spelled. */
  readonly sent: readonly string[];
  /** The inputs that answer the outputs so far. Only these let a δ join with the environment. */
  readonly echoes: Label<Action>;
}

/** A system's state under an environment. Undefined once that has stopped watching. */
export type Watched<State> = (Allowance & { readonly state: State }) | undefined;

/** Fills in the defaults. */
export function environmentOf(given: Partial<Environment> = {}): Environment {
  return {
    offers: given.offers ?? DEFAULT_ENVIRONMENT.offers,
    guests: given.guests ?? DEFAULT_ENVIRONMENT.guests,
    visibleSteps: given.visibleSteps ?? DEFAULT_ENVIRONMENT.visibleSteps,
    together: given.together ?? DEFAULT_ENVIRONMENT.together,
  };
}

/**
 * The system under a bounded environment. What the environment allows depends only on the labels so far, so
 * bisimilar systems stay bisimilar. Actions elsewhere than at the system's locations are let through free.
 */
export function withEnvironment<State, Other>(
  system: LocativeSystem<State, Action | Other>,
  environment: Environment,
): LocativeSystem<Watched<State>, Action | Other> {
  type Step<Of> = LocativeStep<Of, Action | Other>;
  const locations = new Set(system.locations);
  const offered = new Set(environment.offers.map(spellConfiguration));
  const accepted = (inputs: Label<Action>): Step<State>[] =>
    inputs.flatMap((input) => system.accept?.(input) ?? []);
  checkChoices(environment.offers.length * locations.size);
  const inputs = accepted(
    system.locations.flatMap((location) => environment.offers.map((stacks) => input(location, stacks))),
  );

  const steps = (watched: Watched<State>): Step<Watched<State>>[] => {
    if (!watched) return [];
    const { state, guests, echoes } = watched;
    const single = system.steps(state).concat(guests > 0 ? inputs.concat(accepted(echoes)) : []);
    if (environment.together > 1) checkChoices(Math.max(2, single.length) ** environment.together);
    const combined = simultaneous({ ...system, steps: () => single }, environment.together).steps(state);

    return combined.flatMap((step): Step<Watched<State>> | [] => {
      const { label, name, held } = step;
      const seen = label.filter(({ location }) => locations.has(location)) as Label<Action>;
      const allowance = seen.length === 0 ? watched : spend(watched, seen, offered);
      if (!allowance) return [];
      if (seen.length > 0 && allowance.visibleSteps === 0) return { label, name, fire: () => undefined };
      return { label, name, held, fire: () => ({ ...allowance, state: step.fire(state) }) };
    });
  };

  const { visibleSteps, guests } = environment;
  return {
    actions: system.actions,
    locations: system.locations,
    initial: { state: system.initial, visibleSteps, guests, sent: [], echoes: [] },
    key: (watched) => (watched ? allowanceKey(watched) + system.key(watched.state) : ''),
    steps,
  };
}

/** What is left after a visible step, or undefined if the environment does not allow it. */
function spend(before: Allowance, label: Label<Action>, offered: ReadonlySet<string>): Allowance | undefined {
  const inputs = label.filter(({ action }) => action.kind === 'in');
  const [visibleSteps, guests] = [before.visibleSteps - 1, before.guests - inputs.length];
  if (visibleSteps < 0 || guests < 0) return undefined;
  const sent = before.sent.concat(inputs.map((input) => spellLocated(ACTIONS, input))).sort();
  // Twin guests would double the ways to pass a kill along at each crossing between two machines.
  if (sent.some((input, index) => input === sent[index - 1])) return undefined;
  if (guests === 0) return { visibleSteps, guests, sent: [], echoes: [] };
  return { visibleSteps, guests, sent, echoes: before.echoes.concat(echoesOf(label, offered)) };
}

function allowanceKey({ visibleSteps, guests, sent, echoes }: Allowance): string {
  return `${visibleSteps} ${guests} ${sent.join()} ${spellLabel(ACTIONS, echoes)}\n`;
}

function input(location: string, stacks: Configuration): Located<Action> {
  return { location, action: { kind: 'in', stacks } };
}

function echoesOf(label: Label<Action>, offered: ReadonlySet<string>): Label<Action> {
  return label
    .filter(({ action }) => action.kind === 'out')
    .map(({ location, action }) => input(location, conjugate(action.stacks)))
    .filter(({ action }) => !offered.has(spellConfiguration(action.stacks)));
}

function checkChoices(count: number): void {
  if (count <= MAX_CHOICES) return;
  throw new LimitError({
    code: 'environment-too-large',
    message: `The environment has more than ${MAX_CHOICES.toLocaleString('en')} choices in one state.`,
    hint: 'Offer fewer stacks (`offer`, `offerLength`), or take fewer steps as one (`together`).',
    settings: ['offer', 'offerLength', 'together'],
  });
}
