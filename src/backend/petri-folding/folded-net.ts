import { stored, tally } from '../../base/util/maps.js';
import type { Arc, PetriNet, PlaceLiteral, Transition } from '../../core/petri-net.js';
import { circlesIn } from '../../core/process/circles.js';
import { actionsIn, testedBy, type Cluster, type Reaction } from '../../core/process/reaction.js';
import type { ProcessSystem } from '../../core/process/process-system.js';

/** Some reactions of a process, as a Petri net. */
export class FoldedNet {
  readonly places: readonly Cluster[];
  private readonly numbers: ReadonlyMap<Cluster, number>;

  constructor(
    readonly system: ProcessSystem,
    readonly reactions: readonly Reaction[],
  ) {
    this.places = [...new Set([...system.clusters.initial, ...reactions.flatMap(({ outputs }) => outputs)])];
    this.numbers = new Map(this.places.map((cluster, place) => [cluster, place]));
  }

  arcsOf(clusters: readonly Cluster[]): Arc[] {
    return Array.from(tally(clusters), ([cluster, weight]) => ({
      place: stored(this.numbers, cluster),
      weight,
    }));
  }

  /** The net without its names. A step that is held back changes nothing. */
  get skeleton(): PetriNet {
    const initial = tally(this.system.clusters.initial);
    return {
      name: 'main',
      places: this.places.map((cluster, at) => ({
        id: `p${at}`,
        name: `p${at}`,
        tokens: initial.get(cluster) ?? 0,
      })),
      transitions: this.reactions.map(({ inputs, outputs, held }, at) => ({
        id: `t${at}`,
        name: `t${at}`,
        inputs: this.arcsOf(inputs),
        outputs: this.arcsOf(held ? inputs : outputs),
      })),
    };
  }

  /** The net in the user's words, with what formulas and the deadlock rule need. */
  named(): PetriNet {
    const { system, places, reactions, skeleton } = this;
    return {
      ...skeleton,
      places: skeleton.places.map((place, at) => ({
        ...place,
        name: system.names.nameOf(places[at]),
        counts: Object.fromEntries(system.observer.countsOf(places[at])),
      })),
      transitions: skeleton.transitions.map((transition, at) => ({
        ...transition,
        name: (reactions[at].held ? 'cut ' : '') + system.names.labelOf(reactions[at]),
        actions: actionsIn(reactions[at]),
        actors: system.names.actorsOf(reactions[at]),
        ...(reactions[at].visible !== undefined && { visible: reactions[at].visible }),
        ...this.testsOf(reactions[at]),
      })),
      ...this.deadlockClauses(),
    };
  }

  private testsOf(reaction: Reaction): Pick<Transition, 'reads'> {
    const tested = testedBy(reaction);
    return tested.length > 0 ? { reads: this.arcsOf(tested) } : {};
  }

  private deadlockClauses(): Pick<PetriNet, 'unfinished' | 'undecidedFrom'> {
    const { system, places, reactions } = this;
    const { rule } = system;
    const marked = (place: number): PlaceLiteral => ({ place, marked: true });
    // Clusters that can react, alone or with each other, are in no dead state.
    const active = new Set(
      reactions.map(({ inputs }) =>
        inputs
          .map((cluster) => stored(this.numbers, cluster))
          .sort()
          .join(),
      ),
    );
    const parts = places.flatMap(({ sums }, place) =>
      active.has(String(place))
        ? []
        : sums
            .map((sum) => system.partOf(sum))
            .map((part) => ({ place, part, standing: rule.standingOf(part) })),
    );
    const placesWith = (sought: string): Set<number> =>
      new Set(parts.flatMap(({ place, standing }) => (standing === sought ? place : [])));
    const blocked = placesWith('blocked');
    const servers = parts.filter(({ place, standing }) => standing === 'server' && !blocked.has(place));
    const suppliers = rule.suppliers(servers.map(({ part }) => part));
    const circles = circlesIn(suppliers, (one, other) => {
      const pair = [servers[one].place, servers[other].place];
      return pair[0] === pair[1] || !active.has(pair.sort().join());
    });
    const twice = servers.filter(
      ({ place }, at) =>
        suppliers[at].includes(at) && system.ending({ clusters: [places[place]], counts: [2] }).undecided,
    );
    const undecided = [
      ...[...placesWith('doubtful')].map((place) => [marked(place)]),
      ...circles.map((circle) => [...new Set(circle.map((at) => servers[at].place))].map(marked)),
      ...twice.map(({ place }) => [{ ...marked(place), least: 2 }]),
    ];
    const certain = [...blocked].map((place) => [marked(place)]);
    return {
      unfinished: [...certain, ...undecided],
      ...(undecided.length > 0 && { undecidedFrom: certain.length }),
    };
  }
}
