import { LimitError } from '../../base/errors/errors.js';
import { Budget } from '../../base/search/budget.js';
import type { Monitor } from '../../base/search/monitor.js';
import { search } from '../../base/search/search.js';
import { grouped, numberer } from '../../base/util/count.js';
import { obtain, tally } from '../../base/util/maps.js';
import { CcsParts } from '../../core/ccs/parts.js';
import { ccsActionOf, type CcsProgram } from '../../core/ccs/terms.js';
import type { Arc, PetriNet, Transition } from '../../core/petri-net.js';
import { fire, isEnabled, petriSystem } from './firing.js';

const DEFAULT_MAX_TRANSITIONS = 200_000;
/** A net with fresh scopes is held to less, and is searched this far. */
const WITH_FRESH_SCOPES = { transitions: 2000, markings: 100_000 };

type Names = readonly (string | number)[];

/** The net of a CCS agent, with a token for each parallel part. A transition is named by its action. */
export function netOfParts(
  program: CcsProgram,
  { maxTransitions, monitor }: { maxTransitions?: number; monitor?: Monitor },
): PetriNet {
  const parts = new CcsParts(program);
  const limit = maxTransitions ?? (parts.namingOf ? WITH_FRESH_SCOPES.transitions : DEFAULT_MAX_TRANSITIONS);
  const transitions: Transition[] = [];
  const budget = new Budget(limit, {
    monitor,
    reportEvery: 1000,
    progress: () => ({ unit: 'transitions', done: transitions.length }),
    refusal: () => noNet(program, `would have more transitions than the limit of ${grouped(limit)}`),
  });
  const numbers = new Map<number, number>();
  const arcsOf = (tokens: readonly number[]): Arc[] =>
    Array.from(tally(tokens), ([place, weight]) => ({
      place: obtain(numbers, place, () => numbers.size),
      weight,
    }));
  const initial = arcsOf(parts.initial);
  const numbered = numberer();
  for (const place of numbers.keys()) {
    for (const { label, visible, actions, actors, takes, gives } of parts.discover(place)) {
      budget.spend(1);
      const name = visible === undefined ? 'tau' : ccsActionOf(visible);
      const [id, inputs, outputs] = [`t${transitions.length}`, arcsOf(takes), arcsOf(gives())];
      transitions.push({ id, name, label: numbered(label), actions, actors, inputs, outputs });
    }
  }
  const places = [...numbers.keys()].map((place, at) => ({
    id: `p${at}`,
    name: numbered(parts.placeName(place)),
    tokens: initial.at(at)?.weight ?? 0,
    counts: { [parts.ownerOf(place)]: 1 },
  }));
  const petri = {
    name: program.agent,
    places,
    transitions,
    unfinished: places.map((_, place) => [{ place, marked: true }]),
  };
  if (
    reusesLiveScope(
      petri,
      [...numbers.keys()].map((place) => parts.namingOf?.(place).names ?? []),
      monitor,
    )
  )
    throw noNet(program, 'may need ever new copies of a restriction or a choice round parallel parts');
  return petri;
}

/** A transition has one copy of each scope that it opens. That is right only if the copy is empty whenever it fires. */
function reusesLiveScope(petri: PetriNet, scopesOf: readonly Names[], monitor: Monitor | undefined): boolean {
  const scopesOn = (arcs: readonly Arc[]): Names => arcs.flatMap(({ place }) => scopesOf[place]);
  const openers = petri.transitions
    .map((transition) => ({
      transition,
      opens: scopesOn(transition.outputs).filter((scope) => !scopesOn(transition.inputs).includes(scope)),
    }))
    .filter(({ opens }) => opens.length > 0);
  if (openers.length === 0) return false;
  let reuses = false;
  const { complete } = search(
    petriSystem(petri),
    {
      maxStates: WITH_FRESH_SCOPES.markings,
      monitor: (progress) => !reuses && monitor?.(progress) !== false,
    },
    {
      state(_, marking) {
        reuses ||= openers.some(
          ({ transition, opens }) =>
            isEnabled(marking, transition) &&
            [...fire(marking, { ...transition, outputs: [] }).keys()].some((place) =>
              scopesOf[place].some((scope) => opens.includes(scope)),
            ),
        );
      },
    },
  );
  return reuses || !complete;
}

function noNet({ agent }: CcsProgram, problem: string): LimitError {
  return new LimitError({
    code: 'encoding-too-large',
    message: `The causal encoding of ${agent} ${problem}.`,
    hint: 'Leave out `encoding`, for a net with a place for each state.',
    settings: ['encoding', 'maxTransitions'],
  });
}
