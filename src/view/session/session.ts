// A project's model, and what the panes make from it. A model runs in one of two ways: as a net, on the token machine,
// or directly, by the steps of its own semantics.
import { open } from '../../analysis/problem/open.js';
import type { Problem } from '../../analysis/problem/problem.js';
import { readModel } from '../../analysis/problem/readers.js';
import { petriSystem, type Marking } from '../../backend/petri/firing.js';
import { LimitError } from '../../base/errors/errors.js';
import type { Monitor } from '../../base/search/monitor.js';
import { grouped } from '../../base/util/count.js';
import type { AgentNet } from '../../core/agents/agent-net.js';
import type { TokenState } from '../../core/machine/token-machine.js';
import type { AnyModel, InteractionModel } from '../../core/model.js';
import type { Net } from '../../core/net/net.js';
import type { PetriNet } from '../../core/petri-net.js';
import { importReaderOf, type Project } from './project.js';
import { machineReplay } from './machine.js';
import { Replay, stepperOf } from './replay.js';
import { chemistryFor, type Chemistry } from './solution.js';

/** The most wires that each part of the page takes on. A browser gives no warning before it runs out of memory. */
const MOST_WIRES = { machine: 50_000, rules: 5000, chemistry: 10_000, results: 200_000 } as const;
const MOST_FOLDED_TRANSITIONS = 20_000;

export class Session {
  readonly model: AnyModel;
  /** The same model, if it runs on the token machine. */
  readonly asNet: InteractionModel | undefined;
  private madeMachine: Replay<TokenState> | undefined;
  private madeDirect: Replay<unknown> | undefined;
  private madePetri: { net: PetriNet; replay: Replay<Marking> } | undefined;
  private madeChemistry: Chemistry | undefined;

  static async open(project: Project, monitor?: Monitor): Promise<Session> {
    const model = await modelOf(project, monitor);
    const own = model.kind === 'program' ? 'rules' : model.kind === 'process' ? 'process' : undefined;
    const semantics = project.asNet === undefined ? undefined : project.asNet ? 'marriages' : own;
    return new Session(open(model, { semantics, purpose: 'steps', monitor }), monitor);
  }

  private constructor(
    readonly problem: Problem,
    readonly monitor?: Monitor,
  ) {
    this.model = problem.model;
    this.asNet = problem.machine as InteractionModel | undefined;
    // Fresh names are spelled by the order in which they are met. Folding first makes that the same in every worker.
    if (problem.compilesSlowly) problem.compiled(this.limits);
  }

  /** The cells or agents that it runs on, if it runs on any. */
  get net(): Net | AgentNet | undefined {
    const { asNet, model } = this;
    return asNet?.net ?? (model.kind === 'program' ? model.program.net : undefined);
  }

  get limits(): { monitor?: Monitor; maxTransitions?: number } {
    return { monitor: this.monitor, maxTransitions: this.asNet ? undefined : MOST_FOLDED_TRANSITIONS };
  }

  get machine(): Replay<TokenState> {
    this.admit('machine', 'step through');
    return (this.madeMachine ??= machineReplay(this.asNet as InteractionModel));
  }

  get direct(): Replay<unknown> {
    this.admit('rules', 'step through');
    const system = this.problem.system();
    return (this.madeDirect ??= new Replay(system.initial, stepperOf(system)));
  }

  get petri(): { net: PetriNet; replay: Replay<Marking> } {
    if (this.madePetri) return this.madePetri;
    this.admit('results', 'compile');
    const net = this.problem.petri(this.limits);
    const system = this.model.kind === 'petri' ? this.problem.system() : petriSystem(net);
    const replay = new Replay(system.initial, stepperOf(system)) as Replay<Marking>;
    return (this.madePetri = { net, replay });
  }

  get chemistry(): Chemistry {
    this.admit('chemistry', 'run as a chemical machine');
    return (this.madeChemistry ??= chemistryFor(this.problem, this.limits));
  }

  /** Refuses a net that is too large for this part of the page. */
  admit(part: keyof typeof MOST_WIRES, verb: string): void {
    const [wires, limit] = [(this.net?.portCount ?? 0) / 2, MOST_WIRES[part]];
    if (wires <= limit) return;
    const size = `${grouped(wires)} wires, and the limit is ${grouped(limit)}`;
    throw new LimitError({
      code: 'too-large-for-page',
      message: `The net is too large to ${verb} in this page: it has ${size}. Use the command line.`,
    });
  }
}

async function modelOf(project: Project, monitor?: Monitor): Promise<AnyModel> {
  const { format, files, settings, ...options } = project;
  const [{ name: file, text }] = files;
  // An edit can turn a net into a program while the ε box, which is for nets only, stays ticked.
  const model = await readModel(text, {
    ...options,
    ...settings,
    // The page hides these while the model runs by its own steps.
    ...(project.asNet === false && { unfold: undefined, library: undefined }),
    epsilon: false,
    file,
    from: format,
    readImport: importReaderOf(files),
    monitor,
  });
  return model.kind === 'net' ? { ...model, settings } : model;
}
