// Which way a process goes when nobody has said: through its net if the unfolding bound cuts nothing, else folded.
import { encodeNet } from '../../backend/petri-encoding/compile.js';
import { InterruptedError, LimitError } from '../../base/errors/errors.js';
import { Budget } from '../../base/search/budget.js';
import { seededRandom } from '../../base/search/random.js';
import { requireRules } from '../../core/agents/rule-system.js';
import type { Monitor } from '../../base/search/monitor.js';
import { search } from '../../base/search/search.js';
import type { ProcessModel, ProgramModel, InteractionModel } from '../../core/model.js';
import { Interpreter } from '../../core/process/interpreter.js';
import { ReducedSearch } from '../acyclic/reduced-search.js';
import type { Encoding } from '../../core/petri-net.js';

/** In threads looked at. */
const WALK_WORK = 300_000;
const WALKS = 20;
/** In states, times the square of the threads. */
const SEARCH_WORK = 50_000;
const MOST_STATES = 50_000;
/** In ports copied. */
const RULES_WORK = 500_000;

const routes = new WeakMap<ProcessModel, boolean>();

/** A process with integers, `if`, `for`, replication, `open`, `idle` or properties is always folded. */
export function isFolded(model: ProcessModel, monitor?: Monitor): boolean {
  if (model.unfolded) return false;
  if (!routes.has(model)) routes.set(model, !model.program.plain || isCut(model, monitor));
  return routes.get(model) as boolean;
}

function isCut(model: ProcessModel, monitor?: Monitor): boolean {
  const { loops } = model.program;
  const seen = loops ? meetsCutSoon(model, monitor) || cutInSmallGraph(model, monitor) : false;
  if (seen) return true;
  try {
    // Only a call that is held back makes a cell with this label.
    const { net } = model;
    if (seen === false || ![...net.cells('delta')].some((cell) => /\/Bound\[\d+]$/.test(net.label(cell))))
      return false;
  } catch (error) {
    if (error instanceof LimitError) return true;
    throw error;
  }
  try {
    return (
      new ReducedSearch(encodeNet(model, 'marriages', { monitor }), { maxStates: MOST_STATES }).find(
        'cut',
      ) !== undefined
    );
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
}

/** Random runs. Every other one keeps to the first threads, and so goes deep even in a wide process. */
function meetsCutSoon({ program, unfold }: ProcessModel, monitor?: Monitor): boolean {
  const interpreter = new Interpreter(program, unfold);
  const [random, budget] = [seededRandom(0), new Budget(WALK_WORK, { monitor })];
  const walk = (): boolean => {
    for (let state = interpreter.initial, walks = 0; walks < WALKS;) {
      budget.spend(state.length);
      const { steps, cut } = interpreter.expand(state);
      budget.spend(steps.length / 8);
      if (cut) return true;
      if (steps.length === 0) [state, walks] = [interpreter.initial, walks + 1];
      else state = steps[random(walks % 2 === 0 ? Math.min(2, steps.length) : steps.length)].next();
    }
    return false;
  };
  return budget.attempt(walk) ?? false;
}

/** Whether a program's verdicts are better had from its rules: they have few states, and its unfolding may be cut. */
export function isDecidedByRules(model: ProgramModel, monitor?: Monitor): boolean {
  if (model.translated) return false;
  try {
    const { net } = model;
    if (![...net.cells('delta')].some((cell) => net.label(cell).startsWith('Bound_'))) return false;
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
  }
  return requireRules(model.program, RULES_WORK, monitor);
}

/** Undefined if the graph is too large to tell. */
function cutInSmallGraph({ program, unfold }: ProcessModel, monitor?: Monitor): boolean | undefined {
  const interpreter = new Interpreter(program, unfold);
  const maxStates = Math.ceil(SEARCH_WORK / (1 + interpreter.initial.length) ** 2);
  const { cut, complete, stopped } = search(interpreter, { maxStates, monitor });
  if (stopped === 'interrupted') throw new InterruptedError();
  return cut > 0 || (complete ? false : undefined);
}

/** The encoding that a model gets unless another is asked for. */
export function encodingOf(model: InteractionModel): Encoding {
  return model.kind === 'process' && isFolded(model) ? 'folded' : 'marriages';
}
