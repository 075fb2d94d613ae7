import type { SearchOptions, StopReason } from '../../base/search/exploration.js';
import { DEFAULT_MAX_STATES } from '../../base/search/search.js';
import { addTo } from '../../base/util/maps.js';
import { labelOf, type PetriNet } from '../../core/petri-net.js';
import {
  independentParts,
  isEnabled,
  linkNodes,
  toggle,
  type SafePlace,
  type SafeTransition,
} from './safe-net.js';
import { stubbornSteps } from './stubborn.js';

/** A state, as the path that led to it. Each marriage has a `done` place of its own, so their set is the state. */
interface Node {
  readonly parent: Node | undefined;
  readonly fired: SafeTransition | undefined;
  readonly hash: number;
  /** How many of the search's targets are settled for good. */
  settled: number;
  untried: SafeTransition[];
}

/** Says that a state is the one sought, or which steps to try from it. */
type Guide = (node: Node) => 'found' | SafeTransition[];

/** Partial-order search of a `marriages` Petri net. Its marking graph has no cycle, so no step is put off for ever. */
export class ReducedSearch {
  states = 0;
  /** Once this is set, "not found" proves nothing. */
  stopped: StopReason | undefined;
  private readonly places: readonly SafePlace[];
  private readonly transitions: readonly SafeTransition[];

  constructor(
    private readonly petri: PetriNet,
    private readonly options: SearchOptions,
  ) {
    ({ places: this.places, transitions: this.transitions } = linkNodes(petri));
  }

  /** A trace to a state of that sort. */
  find(role: 'cut' | 'vicious'): string[] | undefined {
    for (const target of this.transitions) {
      const trace = target.role === role && this.findEnabling(target.index);
      if (trace) return trace;
    }
    return undefined;
  }

  /** A trace after which this transition is enabled. Any such run fires a member of its stubborn set. */
  findEnabling(index: number): string[] | undefined {
    const target = this.transitions[index];
    const path = this.descend(() => (isEnabled(target) ? 'found' : stubbornSteps(target)));
    return path && this.takeBack(path);
  }

  /**
   * A trace to a dead state. A stubborn set with an enabled member keeps every dead state reachable. The sets
   * are grown from the cut and vicious transitions, since once those are disabled for good any run will do.
   */
  findDead(): string[] | undefined {
    const path: SafeTransition[] = [];
    for (const part of independentParts(this.transitions)) {
      const targets = part.filter((transition) => transition.role !== 'step');
      const found = this.descend((node) => {
        for (; node.settled < targets.length; node.settled++) {
          const steps = stubbornSteps(targets[node.settled]);
          if (steps.length > 0 || isEnabled(targets[node.settled])) return steps;
        }
        return 'found';
      });
      if (!found) return void this.takeBack(path);
      for (const transition of found) path.push(transition);
    }
    return this.takeBack(path.concat(this.runToTheEnd()));
  }

  /** A trace to a dead state in which a process has not finished. */
  findDeadlock(): string[] | undefined {
    const { places, transitions, petri } = this;
    const path = this.descend(() => {
      const seed = transitions.find(isEnabled);
      if (seed) return stubbornSteps(seed);
      const stuck = petri.unfinished?.some((clause) =>
        clause.every(({ place, marked }) => places[place].marked === marked),
      );
      return stuck ? 'found' : [];
    });
    return path && this.takeBack(path);
  }

  private runToTheEnd(): SafeTransition[] {
    const fired: SafeTransition[] = [];
    const candidates = [...this.transitions];
    for (const transition of candidates) {
      if (!isEnabled(transition)) continue;
      toggle(transition);
      fired.push(transition);
      for (const place of transition.gives) for (const user of place.users) candidates.push(user);
    }
    return fired;
  }

  /** Depth first. It leaves the marking where the path ends, or as it was if there is none. */
  private descend(guide: Guide): SafeTransition[] | undefined {
    const failed = new Map<number, Node[]>();
    let node: Node = { parent: undefined, fired: undefined, hash: 0, settled: 0, untried: [] };
    for (;;) {
      const here = node;
      const known = failed.get(node.hash)?.some((other) => sameState(here, other));
      const advice = known || !this.mayGoOn() ? [] : guide(node);
      if (advice === 'found') return pathTo(node);
      node.untried = advice.reverse();

      let next = node.untried.pop();
      while (!next) {
        if (!node.parent || !node.fired) return undefined;
        if (node !== here || !known) addTo(failed, node.hash, node);
        toggle(node.fired);
        node = node.parent;
        next = this.stopped ? undefined : node.untried.pop();
      }
      toggle(next);
      node = {
        parent: node,
        fired: next,
        hash: node.hash ^ scramble(doneBy(next)),
        settled: node.settled,
        untried: [],
      };
    }
  }

  private mayGoOn(): boolean {
    const { maxStates = DEFAULT_MAX_STATES, monitor } = this.options;
    if (this.stopped) return false;
    if (++this.states > maxStates) this.stopped = 'max-states';
    else if (monitor?.({ unit: 'states', done: this.states }) === false) this.stopped = 'interrupted';
    return !this.stopped;
  }

  /** Restores the initial marking, and gives the path's labels. */
  private takeBack(path: readonly SafeTransition[]): string[] {
    for (const transition of path) toggle(transition);
    return path.map(({ index }) => labelOf(this.petri.transitions[index]));
  }
}

function doneBy({ gives }: SafeTransition): number {
  return gives[0].index;
}

function scramble(value: number): number {
  const bits = Math.imul(value + 1, 0x9e3779b1);
  return Math.imul(bits ^ (bits >>> 15), 0x85ebca6b) >> 1;
}

function pathTo(end: Node): SafeTransition[] {
  const path: SafeTransition[] = [];
  for (let node: Node | undefined = end; node?.fired; node = node.parent) path.push(node.fired);
  return path.reverse();
}

function sameState(one: Node, other: Node): boolean {
  const done = new Set(pathTo(one).map(doneBy));
  const otherPath = pathTo(other);
  return otherPath.length === done.size && otherPath.every((transition) => done.has(doneBy(transition)));
}
