// A process: folded, so that its states repeat, or unfolded into a net.
import type { EncodingOptions } from '../../../backend/petri-encoding/limits.js';
import type { Diagnostic, Setting } from '../../../base/errors/diagnostic.js';
import type { TransitionSystem } from '../../../base/search/transition-system.js';
import type { Ending } from '../../../core/ending.js';
import type { Question, Vocabulary } from '../../../core/formula.js';
import type { ProcessModel } from '../../../core/model.js';
import type { PetriAtoms } from '../../../core/petri-atoms.js';
import type { PetriNet } from '../../../core/petri-net.js';
import { AmpleSystem } from '../../../core/process/ample-system.js';
import type { ProcessState } from '../../../core/process/process-state.js';
import type { Snapshot } from '../../../core/process/observer.js';
import { followThreads, type ThreadRun } from '../../../core/process/threads.js';
import { processNames, unfoldedAtoms } from '../atoms/process-atoms.js';
import { foldingOf } from '../folding.js';
import { Problem } from '../problem.js';
import { NetProblem } from './net.js';

export class FoldedProblem extends Problem<ProcessModel> {
  override readonly idle: readonly Setting[] = ['unfold', 'stack'];
  override readonly compilesSlowly = true;
  /** Finished threads that a formula counts may pile up, where the process itself has few states. */
  override readonly keepsVerdicts = !this.model.program.spawns;
  override readonly hasAmpleSets = [...this.model.program.stores.values()].some(
    ({ capacity }) => capacity !== undefined,
  );
  private readonly folding = foldingOf(this.model);

  get title(): string {
    return `${this.model.source} (folded)`;
  }

  system(): TransitionSystem<unknown> {
    return this.folding.system;
  }

  vocabulary(): Vocabulary {
    return processNames(this.model);
  }

  override asking(questions: readonly Question[]): Problem {
    return observing(this, questions, (model) => new FoldedProblem(model, this));
  }

  override ampleSystem(counted: readonly string[]): AmpleSystem {
    return new AmpleSystem(this.folding.system, counted);
  }

  override snapshot(state: unknown): Snapshot {
    return this.folding.system.snapshot(state as ProcessState);
  }

  override actorsIn(state: unknown): string[] {
    const { names } = this.folding.system;
    return (state as ProcessState).clusters.flatMap(({ sums }) => sums.map((sum) => names.actorOf(sum)));
  }

  override ending(trace: readonly string[]): Ending {
    const { system } = this.folding;
    return system.ending(system.after(trace) as ProcessState);
  }

  override threads(trace: readonly string[], loopStart?: number): ThreadRun {
    return followThreads(this.folding.system, trace, loopStart);
  }

  override growth(): Diagnostic | undefined {
    return this.folding.growth();
  }

  protected override encode(options: EncodingOptions): PetriNet {
    return this.folding.petri(options);
  }
}

export class UnfoldedProblem extends NetProblem<ProcessModel> {
  override readonly idle: readonly Setting[] = ['cluster', 'maxClusters'];

  override get title(): string {
    return `${this.model.source} (unfold ${this.model.unfold})`;
  }

  override vocabulary(): Vocabulary {
    return processNames(this.model);
  }

  override asking(questions: readonly Question[]): Problem {
    return observing(this, questions, (model) => new UnfoldedProblem(model, this));
  }

  override atomsIn(petri: PetriNet): PetriAtoms {
    return unfoldedAtoms(petri, this.model);
  }

  /** Its atoms are known only in its Petri net, and what is wrong with that is the error to give. */
  override observedSystem(): TransitionSystem<unknown> {
    this.atomsIn(this.petri());
    return this.system();
  }

  override ending(trace: readonly string[]): Ending {
    return this.model.narrator.ending(trace);
  }

  override threads(trace: readonly string[]): ThreadRun {
    return this.model.narrator.follow(trace);
  }

  override cutAdvice(): Diagnostic {
    return this.unfoldingAdvice();
  }
}

/** The problem itself, unless its states lack something that the questions count. */
function observing(
  problem: Problem<ProcessModel>,
  questions: readonly Question[],
  reopen: (model: ProcessModel) => Problem,
): Problem {
  const model = problem.model.observing(questions);
  return model === problem.model ? problem : reopen(model);
}
