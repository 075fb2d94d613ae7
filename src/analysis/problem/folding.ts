// The `process` semantics of a model, and its folded net. Each is made once, so that they name steps alike.
import { fold, type FoldOptions, type Oracle } from '../../backend/petri-folding/fold.js';
import type { FoldedNet } from '../../backend/petri-folding/folded-net.js';
import { InputError, LimitError } from '../../base/errors/errors.js';
import type { Monitor } from '../../base/search/monitor.js';
import type { AnyModel, Model, ProcessModel } from '../../core/model.js';
import type { PetriNet } from '../../core/petri-net.js';
import { ProcessSystem } from '../../core/process/process-system.js';
import { OutOfMemory } from '../markings/memory.js';
import { EMPTY } from '../symbolic/forest.js';
import { SymbolicSearch } from '../symbolic/reachable.js';
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { describeGrowth } from '../../core/process/growth.js';

/** For all the searches of one folding together, in operations on decision diagrams. */
const ORACLE_WORK = 30_000_000;
const WORK_PER_TURN = 100_000;

export class Folding {
  readonly system: ProcessSystem;
  private made: { net: FoldedNet; petri?: PetriNet } | undefined;
  private refused: { error: LimitError; maxTransitions?: number } | undefined;

  constructor(private readonly model: ProcessModel) {
    if (model.program.endless) throw new InputError(model.program.endless);
    this.system = new ProcessSystem(model.program, model.folding);
  }

  /** Throws a `LimitError` if the process has no net of a fitting size. */
  net(options: FoldOptions = {}): FoldedNet {
    const { maxTransitions, monitor } = options;
    if (this.refused && this.refused.maxTransitions === maxTransitions) throw this.refused.error;
    try {
      if (!this.made || this.made.net.reactions.length > (maxTransitions ?? Infinity)) {
        this.made = { net: fold(this.system, symbolicOracle(monitor), options) };
      }
      return this.made.net;
    } catch (error) {
      if (error instanceof LimitError) this.refused = { error, maxTransitions };
      throw error;
    }
  }

  /** What has held a step back, if anything has. */
  growth(): Diagnostic | undefined {
    const held = this.system.held ?? this.made?.net.reactions.find((reaction) => reaction.held)?.held;
    return held && describeGrowth(this.system.clusters, held);
  }

  petri(options?: FoldOptions): PetriNet {
    const net = this.net(options);
    const { source, settings } = this.model;
    const petri = this.made?.petri ?? {
      ...net.named(),
      origin: { source, encoding: 'folded' as const, ...settings },
    };
    this.made = { net, petri };
    return petri;
  }
}

const foldings = new WeakMap<ProcessModel, Folding>();

/** Throws an `InputError` for a model that is no process. */
export function foldingOf(given: AnyModel | Model): Folding {
  const model = given as AnyModel;
  if (model.kind !== 'process') {
    throw new InputError({
      code: 'option-does-not-apply',
      message: `Only a process can be folded, and ${model.source} is none.`,
    });
  }
  if (!foldings.has(model)) foldings.set(model, new Folding(model));
  return foldings.get(model) as Folding;
}

function symbolicOracle(monitor: Monitor | undefined): Oracle {
  let work = 0;
  return (petri, needs) => {
    try {
      const search = new SymbolicSearch(petri, { monitor });
      work += (needs.length * petri.places.length) / 8;
      for (; work < ORACLE_WORK;) {
        const reachable = search.advance(WORK_PER_TURN);
        work += WORK_PER_TURN;
        if (!reachable) continue;
        const clauses = needs.map((arcs) =>
          arcs.map(({ place, weight }) => ({ place, marked: true, least: weight })),
        );
        // Most of those that are asked about never hold, so they are asked about in batches.
        const answer = (batch: typeof clauses): boolean[] => {
          const holds = reachable.diagrams.forest.scoped(
            () => reachable.satisfying(reachable.all, batch) !== EMPTY,
          );
          if (!holds || batch.length === 1) return batch.map(() => holds);
          const size = Math.ceil(batch.length / 8);
          return batch.flatMap((_, at) => (at % size === 0 ? answer(batch.slice(at, at + size)) : []));
        };
        return answer(clauses);
      }
    } catch (error) {
      if (!(error instanceof LimitError || error instanceof OutOfMemory)) throw error;
    }
    return undefined;
  };
}
