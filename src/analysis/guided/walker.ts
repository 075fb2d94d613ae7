// Walks on a Petri net. They prove nothing about all markings, but where one of a kind can be reached they often reach it
// long before a search could. No one manner of walking suits every net, so each walk draws its own.
import type { Budget } from '../../base/search/budget.js';
import { seededRandom } from '../../base/search/random.js';
import { IntList } from '../../base/util/int-list.js';
import { addTo } from '../../base/util/maps.js';
import { MAX_TOKENS } from '../markings/layout.js';
import { LiveMarking } from '../markings/live-marking.js';
import { initialCounts, type Counts, type Rules } from '../markings/rules.js';
import type { Aim } from './aim.js';
import { Gauge } from './gauge.js';
import { withoutDetours } from './detours.js';

/** The walks are this long times 1, 2, 1, 4, 1, 2, 1, 8 and so on, so that no length is neglected. */
const UNIT_LENGTH = 256;
const LONGEST = 1 << 21;
const NONE = -1;

/** How a walk chooses. The chances are in 64ths. */
export interface Manner {
  /** Of the rule that was enabled last, which follows one token far. */
  readonly latest?: number;
  /** Of the same rule again, which moves a heap of tokens. */
  readonly again?: number;
  /** How many rules it draws, of which it takes the one that comes nearest to its aim. */
  readonly greedy?: number;
  /** Whether each rule has a rank for the whole walk, so that some starve. */
  readonly ranked?: true;
}

export const MANNERS: readonly Manner[] = [
  {},
  { latest: 56 },
  { greedy: 4, again: 32 },
  { ranked: true, greedy: 4 },
  { latest: 32 },
  { again: 63 },
  { greedy: 16 },
  { ranked: true, greedy: 24, again: 48 },
  { greedy: 3, latest: 32 },
  { greedy: 24, again: 62, ranked: true },
  { greedy: 8, again: 64 },
];

export class Walker {
  private readonly live: LiveMarking;
  private readonly initial: Counts;
  private readonly random = seededRandom(1);
  private readonly path = new IntList();
  private gauge: Gauge;
  private aims: Aim[] = [];
  private aimsAt = new Map<number, Aim[]>();
  /** The nearest that this walk has come to each aim that it has bettered, and after how many steps. */
  private readonly records = new Map<Aim, { distance: number; steps: number }>();
  private walks = 0;
  private lengthLeft = 0;
  private manner = MANNERS[0];
  private focus = 0;
  private salt = 0;

  constructor(private readonly rules: Rules) {
    this.live = new LiveMarking(rules);
    this.initial = initialCounts(rules);
    this.gauge = new Gauge([], this.live);
  }

  aimAt(aims: readonly Aim[]): void {
    this.aims = [...aims];
    this.gauge = new Gauge(
      aims.map(({ condition }) => condition),
      this.live,
    );
    this.aimsAt = new Map();
    aims.forEach((aim, at) => addTo(this.aimsAt, this.gauge.roots[at], aim));
    this.lengthLeft = 0;
    this.look();
  }

  /** Walks on until the budget runs out or every aim is met. */
  wander(budget: Budget): void {
    try {
      while (this.lengthLeft > 0 || this.begin()) {
        const rule = this.choose();
        if (rule === NONE || !this.take(rule)) this.lengthLeft = 0;
        else this.lengthLeft--;
        budget.spend(this.workDone());
      }
    } finally {
      this.report();
    }
  }

  /** Tries a few times to fire each rule about as often as a solution of the state equation does. */
  follow(firings: Float64Array, budget: Budget): void {
    for (let tries = 0; tries < MANNERS.length && this.begin(); tries++) {
      const left = firings.map((times) => Math.ceil(times - 1e-6));
      const { live, random } = this;
      for (let rule = NONE; this.path.length < LONGEST; left[rule]--) {
        const firable = live.firable();
        if (
          rule === NONE ||
          left[rule] <= 0 ||
          random(64) >= (this.manner.again ?? 0) ||
          live.hasPriorities ||
          !live.isEnabled(rule)
        ) {
          const from = random(64) < (this.manner.latest ?? 0) ? firable.length - 1 : random(firable.length);
          let skipped = 0;
          while (
            skipped < firable.length &&
            left[(rule = firable[(from + firable.length - skipped) % firable.length])] <= 0
          )
            skipped++;
          live.work += skipped;
          if (skipped === firable.length) break;
        }
        if (!this.take(rule)) break;
        budget.spend(this.workDone());
      }
      this.lengthLeft = 0;
    }
    this.report();
  }

  /** Starts a walk, if there is anything left to aim at. */
  private begin(): boolean {
    const { aims, random } = this;
    this.report();
    const open = [...aims.keys()].filter((at) => !aims[at].inquiry.isClosed);
    if (open.length === 0) return false;
    this.live.work += aims.length;
    this.focus = this.gauge.roots[open[random(open.length)]];
    this.walks++;
    this.lengthLeft = Math.min(UNIT_LENGTH * (this.walks & -this.walks), LONGEST);
    this.manner = MANNERS[this.walks % MANNERS.length];
    this.salt = random(2 ** 31);
    this.path.length = 0;
    this.live.moveTo(this.initial);
    this.look();
    return true;
  }

  private choose(): number {
    const { live, random, path, manner } = this;
    const enabled = live.hasPriorities ? live.firable() : live.enabled;
    const size = live.hasPriorities ? enabled.length : live.size;
    if (size <= 1) return size === 0 ? NONE : enabled[0];
    const last = path.length > 0 ? path.get(path.length - 1) : NONE;
    if (
      manner.again &&
      last !== NONE &&
      !live.hasPriorities &&
      live.isEnabled(last) &&
      random(64) < manner.again
    ) {
      // A rule that takes nothing away could be fired for ever.
      if (random(4096) > 0) return last;
    }
    if (manner.latest && random(64) < manner.latest) return enabled[size - 1];
    let best = enabled[random(size)];
    if (!manner.greedy) return best;
    let least = Infinity;
    for (let drawn = Math.min(manner.greedy, size); drawn > 0; drawn--) {
      const rule = enabled[random(size)];
      const rank = manner.ranked
        ? (Math.imul(Math.imul(rule + 1, 0x9e3779b1) ^ this.salt, 0x85ebca6b) >>> 29) / 8
        : 0;
      const score = this.gauge.after(this.focus, rule) + rank;
      live.work += 8;
      if (score >= least) continue;
      least = score;
      best = rule;
    }
    return best;
  }

  /** Gives false if the walk cannot go on from there. */
  private take(rule: number): boolean {
    const { live, rules } = this;
    if (rules.roles[rule] !== 'step') return true;
    live.fire(rule);
    this.path.push(rule);
    const { start, counter } = rules.changes;
    for (let arc = start[rule]; arc < start[rule + 1]; arc++)
      if (live.counts[counter[arc]] > MAX_TOKENS) return false;
    return !this.look();
  }

  /** Notes the aims that have come nearer than ever. Says whether one can come no nearer. */
  private look(): boolean {
    const { gauge, records } = this;
    gauge.settle();
    let isMet = false;
    for (let root = gauge.lowered.pop(); root !== undefined; root = gauge.lowered.pop()) {
      const distance = gauge.distances[root];
      for (const aim of this.aimsAt.get(root) ?? []) {
        if (
          distance > aim.within ||
          distance >= (records.get(aim)?.distance ?? Infinity) ||
          aim.inquiry.isClosed
        )
          continue;
        records.set(aim, { distance, steps: this.path.length });
        isMet ||= aim.isBest(distance);
      }
    }
    if (isMet) this.report();
    return isMet && this.aims.every(({ inquiry }) => inquiry.isClosed);
  }

  private report(): void {
    for (const [aim, { distance, steps }] of this.records)
      aim.report(
        distance,
        () => withoutDetours(this.rules, this.path.view().subarray(0, steps)),
        'random-walk',
      );
    this.records.clear();
  }

  /** In the scheduler's units, since the last call. */
  private workDone(): number {
    const work = 2 + ((this.live.work + 2 * this.gauge.work) >> 3);
    this.live.work = this.gauge.work = 0;
    return work;
  }
}
