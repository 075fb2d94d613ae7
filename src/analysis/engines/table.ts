import { countMarkings, countStates, countTokens } from './counting.js';
import type { Engine } from './engine.js';
import { firstLook, probeGrowth } from './first-look.js';
import { listMarkings, listStates } from './listing.js';
import { sampleMarkingRuns, searchMarkingRuns, searchStateRuns } from './ltl.js';
import { machineVerdicts, reductionLoop } from './machine.js';
import { saturate } from './saturation.js';
import { countDiagram } from './symbolic-count.js';
import { walk, walkStates } from './walks.js';
import { searchBestFirst } from './best-first.js';
import { checkLocally } from './local.js';
import { reduceNet } from './reduction.js';
import { simplifyFormulas } from './simplification.js';
import { solveStateEquation } from './state-equation.js';
import { searchAmpleStates, searchStubbornRuns } from './partial-order.js';

/** Every engine. They take their first turns in this order, so a small model always gets the same witness. */
export const ENGINES: readonly Engine[] = [
  machineVerdicts,
  reductionLoop,
  listStates,
  searchAmpleStates,
  walkStates,
  searchStateRuns,
  listMarkings,
  searchMarkingRuns,
  firstLook,
  probeGrowth,
  saturate,
  walk,
  sampleMarkingRuns,
  searchBestFirst,
  checkLocally,
  searchStubbornRuns,
  solveStateEquation,
  simplifyFormulas,
  reduceNet,
  countTokens,
  countStates,
  countMarkings,
  countDiagram,
];
