import { LimitError } from '../errors/errors.js';
import { spellLabel, type Label, type Located } from '../lts/label.js';
import { simultaneous, type LocativeStep, type LocativeSystem } from '../lts/system.js';
import { ACTIONS, type Action } from './actions.js';
import { configurationsUpTo, conjugate, spellConfiguration, type Configuration } from './configuration.js';

/** The bounds that make the environment finite. */
export interface Environment {
  /** The stacks that it offers at every free port. It also offers the conjugate of whatever has come out. */
  readonly offers: readonly Configuration[];
  /** How many tokens it sends in. */
  readonly guests: number;
  /** How many visible steps it watches. */
  readonly visibleSteps: number;
  /** How many steps on distinct tokens may be taken as one. */
  readonly together: number;
}

export const DEFAULT_ENVIRONMENT: Environment = {
  offers: configurationsUpTo(1),
  guests: 1,
  visibleSteps: 4,
  together: 1,
};

/** The most steps that one state may have to list. */
const MAX_CHOICES = 200_000;

/** A system's state, and what its environment may still do. Undefined once it has stopped watching. */
export type Watched<State> =
  | {
      readonly state: State;
      readonly visibleSteps: number;
      readonly guests: number;
      /** The inputs that answer the outputs so far. Only these let a δ join with the environment. */
      readonly echoes: Label<Action>;
    }
  | undefined;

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
    const { state, visibleSteps, guests, echoes } = watched;
    const single = system.steps(state).concat(guests > 0 ? inputs.concat(accepted(echoes)) : []);
    if (environment.together > 1) checkChoices(single.length ** environment.together);
    const combined = simultaneous({ ...system, steps: () => single }, environment.together).steps(state);

    return combined.flatMap((step): Step<Watched<State>> | [] => {
      const { label, name, held } = step;
      const seen = label.filter(({ location }) => locations.has(location)) as Label<Action>;
      if (seen.length === 0)
        return { label, name, held, fire: () => ({ ...watched, state: step.fire(state) }) };
      const guestsLeft = guests - seen.filter(({ action }) => action.kind === 'in').length;
      if (guestsLeft < 0 || visibleSteps === 0) return [];
      if (visibleSteps === 1) return { label, name, fire: () => undefined };
      const fire = (): Watched<State> => ({
        state: step.fire(state),
        visibleSteps: visibleSteps - 1,
        guests: guestsLeft,
        echoes: guestsLeft > 0 ? echoes.concat(echoesOf(seen, offered)) : [],
      });
      return { label, name, held, fire };
    });
  };

  const { visibleSteps, guests } = environment;
  return {
    actions: system.actions,
    locations: system.locations,
    initial: { state: system.initial, visibleSteps, guests, echoes: [] },
    key: (watched) =>
      watched
        ? `${watched.visibleSteps} ${watched.guests} ${spellLabel(ACTIONS, watched.echoes)}\n${system.key(watched.state)}`
        : '',
    steps,
  };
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
    hint: 'Offer fewer stacks (--offer, --offer-length), or take fewer steps as one (--together).',
  });
}
