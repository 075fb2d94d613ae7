import { InterruptedError, LimitError } from '../../base/errors/errors.js';
import type { StopReason, Verdict } from '../../base/search/exploration.js';
import { endsDead } from '../../base/search/random-run.js';
import { seededRandom } from '../../base/search/random.js';
import { DEFAULT_MAX_STATES, search } from '../../base/search/search.js';
import { marriageSystem } from '../../core/machine/marriage-machine.js';
import { runMarriages } from '../../core/machine/runner.js';
import { modelOf } from '../../core/model.js';
import type { Net } from '../../core/net/net.js';
import type { Settings } from '../../core/net/settings.js';
import { compilePetri } from '../problem/petri.js';
import { roleOf } from '../../core/petri-net.js';
import { findLoop } from '../../core/reduction/loop.js';
import { ReducedSearch } from '../acyclic/reduced-search.js';
import type { Verification, VerifyOptions } from './verification.js';

/** What has been found. `closed` says that nothing is cut, and that what was not found is not there. */
interface Findings {
  readonly dead: readonly string[] | undefined;
  readonly vicious: readonly string[] | undefined;
  readonly closed: boolean;
  readonly method: Verification['method'];
  readonly stopped?: StopReason;
}

/** Whether the net may terminate and whether it may diverge, by the cheapest method that settles both. */
export function verifyNet(net: Net, settings: Settings, options: VerifyOptions = {}): Verification {
  const { dead, vicious, closed, method, stopped } = investigate(net, settings, options);
  const settled = vicious !== undefined || closed || stopped === 'interrupted';
  const endless = settled ? undefined : findLoop(net, settings, { monitor: options.monitor });
  const diverge = vicious ?? endless?.stem;
  const verdict = (witness: unknown): Verdict => (witness ? 'yes' : closed ? 'no' : 'unknown');
  return {
    mayTerminate: verdict(dead),
    mayDiverge: verdict(diverge),
    witnesses: {
      ...(dead && { terminate: dead }),
      ...(diverge && { diverge }),
      ...(endless && { loop: endless.loop }),
    },
    method: endless ? 'loop' : method,
    ...(stopped && !(dead && diverge) && { stopped }),
  };
}

function investigate(net: Net, settings: Settings, options: VerifyOptions): Findings {
  const { monitor } = options;
  const run = runMarriages(net, settings, seededRandom(0), {
    maxStates: net.portCount + DEFAULT_MAX_STATES / 10,
    monitor,
  });
  const first: Findings = {
    dead: endsDead(run) ? run.trace : undefined,
    vicious: run.viciousAfter === undefined ? undefined : run.trace.slice(0, run.viciousAfter),
    closed: false,
    method: 'run',
  };
  if (first.dead && first.vicious) return first;
  // Splits, stacks and vicious circles all need a γ, so the Petri net of a net with none need not be built.
  if (first.dead && net.cells('gamma').next().done) return { ...first, closed: true, method: 'structure' };
  try {
    return throughPetriNet(net, settings, options, first, run.cut);
  } catch (error) {
    if (error instanceof InterruptedError) return { ...first, stopped: 'interrupted' };
    if (!(error instanceof LimitError)) throw error;
    const { witnesses, complete, cut, stopped } = search(marriageSystem(net, settings), {
      maxStates: options.maxStates ?? Math.ceil(PLAIN_SEARCH_WORK / net.portCount),
      monitor,
    });
    const dead = first.dead ?? witnesses.dead;
    return {
      dead,
      vicious: first.vicious ?? witnesses.vicious,
      closed: complete && cut === 0,
      method: 'search',
      stopped,
    };
  }
}

/** States times ports. A net whose Petri net is too large seldom has a small state space, so this is modest. */
const PLAIN_SEARCH_WORK = 1_000_000;

function throughPetriNet(
  net: Net,
  settings: Settings,
  options: VerifyOptions,
  first: Findings,
  cutSeen: boolean,
): Findings {
  const petri = compilePetri(modelOf(net, settings), 'marriages', options);
  // Each step empties a place that is never marked again. With no other transitions, every run ends dead.
  if (first.dead && petri.transitions.every((transition) => roleOf(transition) === 'step')) {
    return { ...first, closed: true, method: 'structure' };
  }
  const reduced = new ReducedSearch(petri, options);
  const vicious = first.vicious ?? reduced.find('vicious');
  const dead = first.dead ?? reduced.findDead();
  const closed = !(dead && vicious) && !cutSeen && !reduced.find('cut') && !reduced.stopped;
  return { dead, vicious, closed, method: 'reduced-search', stopped: reduced.stopped };
}
