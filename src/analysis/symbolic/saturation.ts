// Saturation (Ciardo, Lüttgen and Siminiceanu, 2001), with the constraint of Zhao and Ciardo (2009). A node is
// saturated when no transition that lies wholly on or below its level adds to it. Firing builds each node of its
// result from saturated children, and saturates it before anything above sees it.
//
// An image is seldom wanted by itself, but to add to a child that is there already. So that child is the *seed* of the
// image's node, and only what it lacks is saturated. This saves up to nine tenths of the work.
//
// A call goes down just one level, so the recursion is one frame for each level and a stack of tasks. It never
// overflows, a collection sees all that it holds, and when a budget runs out it can go on from where it was.
import { MISS, type OperationCache } from './cache.js';
import { EMPTY, END, FULL, type Forest } from './forest.js';
import { Frame } from './frame.js';
import { IDENTITY, NO_RELATION, type Relations } from './relations.js';
import { doubled, type SetOperations } from './set-operations.js';

/** In the place of a constraint: any marking is allowed. */
export const UNCONSTRAINED = EMPTY;

/** The local state to add to, and the node and relation whose image is to be added. */
const TASK = 3;

export class Saturation {
  private readonly cache: OperationCache;
  private frames: (Frame | undefined)[];
  private tasks: Int32Array = new Int32Array(TASK * 64);
  private taskEnd = 0;
  private topLevel = 0;
  /** The level of the frame in hand, or 0 if there is none. */
  private level = 0;

  /** `events` has the relation to saturate each level with. With NO_RELATION throughout, firing gives plain images. */
  constructor(
    private readonly forest: Forest,
    private readonly sets: SetOperations,
    private readonly relations: Relations,
    private readonly events: Int32Array,
  ) {
    this.cache = forest.newCache();
    this.frames = Array.from(events, () => undefined);
  }

  /**
   * The image of a set under a relation, closed under the events, all inside the constraint. Without a constraint
   * the children of the source must be saturated already.
   */
  fire(level: number, source: number, relation: number, constraint: number): number {
    if (source === EMPTY || relation === NO_RELATION) return EMPTY;
    this.begin(level, source, relation, constraint);
    return this.resume();
  }

  /** Sets up `fire`, and drops any that was left unfinished. */
  begin(level: number, source: number, relation: number, constraint: number): void {
    if (this.level > 0) this.frames.fill(undefined);
    this.taskEnd = 0;
    this.topLevel = level;
    this.open(level, source, relation, constraint, EMPTY);
  }

  /** Finishes what `begin` set up. If the budget runs out, it can be called again. */
  resume(): number {
    const { forest, cache, events } = this;
    let frame = this.frames[this.level] as Frame;
    for (;;) {
      if (this.taskEnd === frame.firstTask) {
        if (!frame.isSaturated) {
          const local = frame.dequeue();
          this.addTasks(events[this.level], local, frame.children[local]);
          continue;
        }
        if (forest.isCrowded) forest.collect(this.nodesInUse());
        const result = frame.close();
        if (this.level === this.topLevel) {
          this.level = 0;
          return result;
        }
        // The task that asked for this is still on the stack, and will now find it.
        cache.set(frame.source, frame.constraint, frame.seed, frame.relation, result);
        frame = this.frames[++this.level] as Frame;
      }
      forest.spend(1);
      const task = this.taskEnd - TASK;
      const local = this.tasks[task];
      const source = this.tasks[task + 1];
      const relation = this.tasks[task + 2];
      frame.makeRoomFor(local);
      const before = frame.children[local];
      const constraint = frame.allowed[local];
      if (frame.constraint === UNCONSTRAINED || before !== constraint) {
        const after = this.known(source, relation, constraint, before);
        if (after === MISS) {
          frame = this.open(this.level - 1, source, relation, constraint, before);
          forest.spend(frame.cost);
          continue;
        }
        if (after !== before) {
          frame.set(local, after);
          if (events[this.level] !== NO_RELATION) frame.enqueue(local);
        }
      }
      this.taskEnd = task;
    }
  }

  /** The seed with the image added, if that needs no frame. */
  private known(source: number, relation: number, constraint: number, seed: number): number {
    const { cache, sets } = this;
    if (relation === IDENTITY) {
      const isClosed =
        constraint === UNCONSTRAINED || source === constraint || source === seed || source === FULL;
      if (isClosed) return sets.union(seed, source);
    }
    const seeded = cache.get(source, constraint, seed, relation);
    if (seeded !== MISS || seed === EMPTY) return seeded;
    const image = cache.get(source, constraint, EMPTY, relation);
    return image === MISS ? MISS : sets.union(seed, image);
  }

  private open(level: number, source: number, relation: number, constraint: number, seed: number): Frame {
    const frame = (this.frames[level] ??= new Frame(this.forest));
    frame.open(source, relation, constraint, seed, this.taskEnd);
    this.level = level;
    const { edges, starts } = this.forest;
    const acts = this.relations.levelOf(relation) === level;
    for (let edge = starts[source]; edges[edge] !== END; edge += 2) {
      if (acts) this.addTasks(relation, edges[edge], edges[edge + 1]);
      else this.addTask(edges[edge], edges[edge + 1], relation);
    }
    return frame;
  }

  private addTasks(relation: number, local: number, child: number): void {
    const moves = this.relations.moves(relation, local);
    for (let at = 0; at < moves.length; at += 2) this.addTask(moves[at], child, moves[at + 1]);
  }

  private addTask(local: number, source: number, relation: number): void {
    if (this.taskEnd === this.tasks.length) this.tasks = doubled(this.tasks);
    const { tasks, taskEnd } = this;
    tasks[taskEnd] = local;
    tasks[taskEnd + 1] = source;
    tasks[taskEnd + 2] = relation;
    this.taskEnd += TASK;
  }

  private nodesInUse(): number[] {
    const nodes = this.frames.slice(this.level, this.topLevel + 1).flatMap((frame) => frame?.nodes() ?? []);
    for (let task = 0; task < this.taskEnd; task += TASK) nodes.push(this.tasks[task + 1]);
    return nodes;
  }
}
