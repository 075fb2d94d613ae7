import { chamSystem, type ChamSystem, type Solution } from '../../backend/cham/interpreter.js';
import { chamOf } from '../../backend/cham-encoding/round-trip.js';
import { InputError, LimitError } from '../../base/errors/errors.js';
import type { Monitor } from '../../base/search/monitor.js';
import type { TokenState } from '../../core/machine/token-machine.js';
import type { InteractionModel } from '../../core/model.js';
import { compilePetri } from '../../analysis/models/petri.js';
import { petriSystem, type Marking } from '../../backend/petri/firing.js';
import type { PetriNet } from '../../core/petri-net.js';
import { compileProcess } from '../../frontend/translate/process/compile.js';
import type { ImportReader } from '../../frontend/mic/library.js';
import { readMic } from '../../frontend/mic/read.js';
import type { Project } from '../playground/project.js';
import { machineReplay } from './machine.js';
import { Replay, stepperOf } from './replay.js';

/** The most wires that each part of the page takes on. A browser gives no warning before it runs out of memory. */
export const MOST_WIRES = { machine: 50_000, chemistry: 10_000, results: 200_000 } as const;

/** One project's model, and what is made from it when first asked for. */
export class Session {
  readonly model: InteractionModel;
  private madeMachine: Replay<TokenState> | undefined;
  private madePetri: { net: PetriNet; replay: Replay<Marking> } | undefined;
  private madeCham: { system: ChamSystem; replay: Replay<Solution> } | undefined;

  constructor(
    project: Project,
    private readonly monitor?: Monitor,
  ) {
    this.model = modelOf(project, monitor);
  }

  get machine(): Replay<TokenState> {
    this.admit('machine', 'step through');
    return (this.madeMachine ??= machineReplay(this.model));
  }

  get petri(): { net: PetriNet; replay: Replay<Marking> } {
    if (this.madePetri) return this.madePetri;
    this.admit('results', 'compile');
    const net = compilePetri(this.model, 'marriages', { monitor: this.monitor });
    const system = petriSystem(net);
    return (this.madePetri = { net, replay: new Replay(system.initial, stepperOf(system)) });
  }

  get cham(): { system: ChamSystem; replay: Replay<Solution> } {
    if (this.madeCham) return this.madeCham;
    this.admit('chemistry', 'run as a chemical machine');
    const system = chamSystem(chamOf(this.model), this.model.settings);
    return (this.madeCham = { system, replay: new Replay(system.initial, stepperOf(system)) });
  }

  /** Refuses a net that is too large for this part of the page. */
  admit(part: keyof typeof MOST_WIRES, verb: string): void {
    const [wires, limit] = [this.model.net.portCount / 2, MOST_WIRES[part]];
    if (wires <= limit) return;
    const size = `${wires.toLocaleString('en')} wires, and the limit is ${limit.toLocaleString('en')}`;
    throw new LimitError({
      code: 'too-large-for-page',
      message: `The net is too large to ${verb} in this page: it has ${size}. Use the command line.`,
    });
  }
}

function modelOf(project: Project, monitor?: Monitor): InteractionModel {
  const { format, files, settings, net, parameters, unfold, maxCells } = project;
  const [{ name: file, text }] = files;
  if (format === 'pi') {
    const model = compileProcess(text, { file, unfold, maxCells, monitor });
    return { ...model, settings: { ...model.settings, stack: settings.stack } };
  }
  const options = { file, net, parameters, maxCells, readImport: importReader(project), monitor };
  // The page keeps its ε box as it was when an edit turns a net into a program, to which that does not apply.
  const model = readMic(text, { ...options, ...settings, epsilon: false, unfold });
  return model.kind === 'program' ? model : { ...model, settings };
}

function importReader({ files }: Project): ImportReader {
  const named = new Map(files.map((file) => [file.name, file]));
  return (path, importer) => {
    const file = named.get(new Map(named.get(importer)?.imports).get(path) ?? path);
    if (file) return file;
    throw new InputError({
      code: 'import-missing',
      message: `This page holds no file "${path}".`,
      hint: 'It holds the files that were imported when `micc view` wrote it.',
    });
  };
}
