import type { Expansion, Step } from '../../base/search/transition-system.js';
import type { Bounds, Cham } from '../../core/cham.js';
import { pack, sum, unpack, type Bag } from './bag.js';
import { Catalogue } from './catalogue.js';
import type { Apparatus } from './match.js';
import { Reactions, type Effect } from './reactions.js';
import { Shelves } from './shelves.js';
import { Pursuit, Site, type Chance } from './site.js';
import { Stacks } from './stacks.js';
import { Substances } from './substances.js';

/** How many answers are remembered: enough for any small machine, and for the whole of a large solution. */
const REMEMBERED = 200_000;
const REMEMBERED_PER_SITE = 100;

/**
 * Runs a machine on packed solutions. It keeps the last one on its shelves, and searches again only where the next
 * differs from it, so a step of a long run costs little more than listing the reactions.
 */
export class Reactor {
  readonly substances = new Substances();
  readonly initial: string;
  private apparatus: Apparatus;
  private catalogue: Catalogue;
  /** The solution at hand, and a site for each substance in it. */
  private solution: Bag = [];
  private sites: readonly Site[] = [];

  constructor(
    private readonly cham: Cham,
    bounds: Bounds,
  ) {
    const { substances } = this;
    const stacks = new Stacks(cham.opposites);
    const reactions = new Reactions(cham, bounds, stacks, substances);
    this.apparatus = { stacks, substances, reactions, shelves: new Shelves(stacks), remembered: 0 };
    this.catalogue = new Catalogue(cham.rules, this.apparatus);
    this.initial = pack(reactions.initialSolution());
  }

  expand(packed: string): Expansion<string> {
    if (this.apparatus.remembered > REMEMBERED + REMEMBERED_PER_SITE * this.sites.length) this.forget();
    const solution = unpack(packed);
    this.turnTo(solution);
    const chances = this.chances();
    const allowed = chances.filter(({ effect }) => effect);
    const steps = this.distinct(allowed).map((chance): Step<string> => ({
      label: chance.label,
      next: () => pack(sum(solution, this.change(chance))),
    }));
    return { steps, cut: allowed.length < chances.length, vicious: false };
  }

  private forget(): void {
    this.apparatus = { ...this.apparatus, shelves: new Shelves(this.apparatus.stacks), remembered: 0 };
    this.catalogue = new Catalogue(this.cham.rules, this.apparatus);
    this.solution = [];
    this.sites = [];
  }

  /** Makes this the solution at hand, keeping the sites that it shares with the last one. */
  private turnTo(next: Bag): void {
    const { solution: last, sites: lastSites } = this;
    const sites: Site[] = [];
    let from = 0;
    for (let at = 0; at < next.length; at += 2) {
      for (; from < last.length && last[from] <= next[at]; from += 2) {
        if (last[from] === next[at] && last[from + 1] === next[at + 1]) sites.push(lastSites[from / 2]);
        else lastSites[from / 2].leave();
      }
      if (sites.length === at / 2)
        sites.push(new Site(this.substances.get(next[at]), next[at + 1], this.catalogue));
    }
    for (; from < last.length; from += 2) lastSites[from / 2].leave();
    this.solution = next;
    this.sites = sites;
  }

  private chances(): Chance[] {
    const pursuit = new Pursuit();
    for (const match of this.catalogue.spontaneous()) pursuit.pursue(match);
    const { chances } = pursuit;
    for (const site of this.sites) for (const chance of site.chances()) chances.push(chance);
    return chances;
  }

  /** What a reaction that no bound holds back does to the open solution. */
  private change({ effect, membranes, within }: Chance): Bag {
    const change = (effect as Effect)(membranes);
    if (!within) return change;
    const { id } = this.substances.membrane(within.head, sum(within.contents, change));
    if (id === within.id) return [];
    return id < within.id ? [id, 1, within.id, -1] : [within.id, -1, id, 1];
  }

  /** Reactions with the same label and the same change are one step. */
  private distinct(chances: readonly Chance[]): readonly Chance[] {
    const labels = new Set<string>();
    for (const { label } of chances) labels.add(label);
    if (labels.size === chances.length) return chances;
    return [
      ...new Map(chances.map((chance) => [`${this.change(chance).join()} ${chance.label}`, chance])).values(),
    ];
  }
}
