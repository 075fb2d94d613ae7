// Answers questions about a model. Which engine will be quick cannot be told in advance, so they take turns, with
// twice the work each round: the explicit one first, for its shortest witnesses, then the symbolic one, then walks.
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { InterruptedError, LimitError } from '../../base/errors/errors.js';
import type { StopReason } from '../../base/search/exploration.js';
import { DEFAULT_MAX_STATES } from '../../base/search/search.js';
import { namesIn, type Property } from '../../core/formula.js';
import { probeBounds } from '../markings/explore.js';
import { OutOfMemory } from '../markings/memory.js';
import { engineOn, type Engine, type EngineOptions } from '../symbolic/engine.js';
import { Inquiry, type Answer } from '../questions/inquiry.js';
import { MarkingGraph } from '../listing/marking-graph.js';
import { listing, saturating, walking, type Method } from './methods.js';
import type { Subject } from '../problem/subject.js';
import { SystemGraph } from '../listing/system-graph.js';

/** How to answer questions. */
export interface AnswerOptions extends EngineOptions {
  /** Set this to false if only the answers matter. */
  readonly witnesses?: boolean;
}

/** The answers, in the order asked. */
export interface Answers {
  readonly properties: readonly Answer[];
  /** `symbolic` if that engine was asked for, or gave some answer. */
  readonly engine: Engine;
  /** Why some answer is unknown, unless that is because of a cut. */
  readonly stopped?: StopReason;
  /** What kept an engine from finishing, such as the proof that the net is unbounded. */
  readonly obstacle?: Diagnostic;
}

const FIRST_ROUND = 400_000;
const LAST_ROUND_FOR_RIDERS = 4 * FIRST_ROUND;
/** With its edges, a marking takes some hundreds of bytes. */
const DEFAULT_MAX_LISTED_MARKINGS = 20_000_000;

/** The properties after the first `asked` only ride along: they may be left unknown once those are answered. */
export function answerAbout(
  subject: Subject,
  properties: readonly Property[],
  options: AnswerOptions = {},
  asked = properties.length,
): Answers {
  const inquiries = properties.map((property) => new Inquiry(property, options.witnesses ?? true));
  const turns = new Turns(inquiries, asked);
  try {
    addMethods(turns, options.engine === 'symbolic' ? subject : subject.direct, properties, options);
    turns.run();
  } catch (error) {
    if (!(error instanceof InterruptedError)) throw error;
    turns.stopped = 'interrupted';
  }
  const answers = inquiries.map(({ answer }) => answer);
  const isSymbolic =
    options.engine === 'symbolic' || answers.some(({ technique }) => technique === 'symbolic');
  const { stopped, obstacle } = turns;
  const isCutShort = inquiries
    .slice(0, asked)
    .some(({ isClosed, answer }) => !isClosed && answer.answer === 'unknown');
  return {
    properties: answers,
    engine: isSymbolic ? 'symbolic' : 'explicit',
    ...(isCutShort && { stopped: stopped ?? 'max-states', ...(obstacle && { obstacle }) }),
  };
}

function addMethods(
  turns: Turns,
  subject: Subject,
  properties: readonly Property[],
  options: AnswerOptions,
): void {
  const { monitor } = options;
  const compiled = subject.compiled(options.engine === 'symbolic');
  if (!compiled) {
    const counted = namesIn(properties.map(({ question }) => question)).counts.map(({ text }) => text);
    const limits = { ...options, maxStates: options.maxStates ?? DEFAULT_MAX_STATES };
    const isDeadlock = (trace: () => string[]): boolean => !subject.behaviour.ending?.(trace()).clean;
    const graph = new SystemGraph(subject.system(), { counted, isDeadlock }, limits);
    turns.add(listing(graph, monitor), 1 / 256);
    return;
  }
  const engine = engineOn(compiled.petri, options);
  const atoms = subject.ruleAtoms(compiled);
  const { maxBytes = Infinity } = options;
  // Elsewhere it is the symbolic engine that notices an unbounded net.
  if (atoms.rules.extensions) turns.obstacle = probeBounds(compiled.petri, { monitor, maxBytes });
  if (engine !== 'symbolic') {
    const most = engine && !turns.obstacle ? DEFAULT_MAX_LISTED_MARKINGS : DEFAULT_MAX_STATES;
    const graph = new MarkingGraph(atoms, {
      monitor,
      maxStates: options.maxStates ?? most,
      maxBytes: engine ? maxBytes : maxBytes / 4,
    });
    // To visit a marking takes time in proportion to its places.
    turns.add(listing(graph, monitor), 1 / (4 + atoms.rules.places.length / 50));
  }
  if (engine === 'explicit') return;
  turns.add(saturating(atoms, { monitor, maxBytes: engine ? maxBytes : (3 * maxBytes) / 4 }), 1);
  turns.addAside(walking(atoms, monitor), 1 / 2);
}

class Turns {
  stopped: StopReason | undefined;
  obstacle: Diagnostic | undefined;
  /** The share of a round's work that each method gets. */
  private readonly shares = new Map<Method, number>();
  /** Those that could finish. The others go on only for as long as one of these does. */
  private readonly complete = new Set<Method>();

  constructor(
    private readonly inquiries: readonly Inquiry[],
    private readonly asked: number,
  ) {}

  add(method: Method, share: number): void {
    this.complete.add(method);
    this.addAside(method, share);
  }

  addAside(method: Method, share: number): void {
    this.shares.set(method, share);
  }

  run(): void {
    for (let work = FIRST_ROUND; this.complete.size > 0; work *= 2) {
      for (const [method, share] of this.shares) {
        const open = this.inquiries.filter(({ isClosed }) => !isClosed);
        const isAnswered = this.inquiries.slice(0, this.asked).every(({ isClosed }) => isClosed);
        if (open.length === 0 || (isAnswered && work > LAST_ROUND_FOR_RIDERS)) return;
        const stopped = this.attempt(() => method(open, share * work));
        if (!stopped) continue;
        this.stopped = stopped;
        this.shares.delete(method);
        this.complete.delete(method);
      }
    }
  }

  private attempt(turn: () => StopReason | undefined): StopReason | undefined {
    try {
      return turn();
    } catch (error) {
      if (error instanceof OutOfMemory) return 'memory';
      if (!(error instanceof LimitError)) throw error;
      this.obstacle = error.diagnostics[0];
      return 'max-states';
    }
  }
}
