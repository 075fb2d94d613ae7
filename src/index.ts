// The library. Everything here is promised to keep working, so add to it with care.

// Reading and writing nets
export { parseNet, type ParseNetOptions } from './syntax/parse-net.js';
export type { ImportReader } from './syntax/library.js';
export { printNet } from './syntax/print-net.js';
export { compileProcess, type ProcessModel, type ProcessOptions } from './pi/compile.js';
export { NetBuilder } from './net/builder.js';
export type { CellKind, Net, PortRole } from './net/net.js';
export { modelOf, type Ending, type Model, type Narrator } from './net/model.js';
export type { Settings } from './net/settings.js';
export { composeNets } from './net/compose.js';
export { isomorphic } from './net/isomorphism.js';

// Errors and progress
export type { Diagnostic, Location } from './errors/diagnostic.js';
export { InputError, InterruptedError, LimitError, MiccError } from './errors/errors.js';
export type { Monitor, Progress } from './explore/monitor.js';

// Questions about a net
export { reduce, type ReduceOptions, type Reduction } from './reduction/reduce.js';
export { findNormalForms, type NormalForms } from './reduction/normal-forms.js';
export { explore, type NetExploration } from './explore/explore.js';
export type { Exploration, SearchOptions, StopReason, Verdict, Verdicts } from './explore/exploration.js';
export { verify, type Verification, type VerifyOptions } from './verify/verify.js';
export { compare, type CompareOptions } from './compare/compare.js';
export type { Comparison, ComparisonRow } from './compare/comparison.js';
export type { Counterexample } from './compare/difference.js';

// The semantics, step by step
export type { Expansion, Step, TransitionSystem } from './explore/transition-system.js';
export { search, type SearchVisitor } from './explore/search.js';
export { transitionSystem, type Semantics } from './explore/semantics.js';

// Petri nets
export type { Arc, Encoding, PetriNet, Place, Transition } from './petri/petri-net.js';
export { compilePetri } from './petri/encodings/compile.js';
export type { EncodingOptions } from './petri/encodings/budget.js';
export { exploreMarkings, type MarkingOptions } from './petri/packed/explore.js';
export { readPnml, type PnmlOptions } from './petri/pnml/read.js';
export { pnmlChunks, writePnml } from './petri/pnml/write.js';
export { writeProperties } from './petri/properties.js';
export { promelaChunks } from './petri/promela.js';

// Chemical machines
export type { Bounds, Cham } from './cham/cham.js';
export { chamChunks } from './cham/compile.js';
export { writeCham } from './cham/round-trip.js';
export { parseCham, type ParseChamOptions } from './cham/parse.js';
export { exploreCham } from './cham/interpreter.js';
export { maudeChunks } from './cham/maude.js';

// Locative transition systems, and the open machine
export type { ActionSet, Label, Located } from './lts/label.js';
export { finiteSystem, type LocativeStep, type LocativeSystem } from './lts/system.js';
export type { Injection } from './lts/injection.js';
export { parallel } from './lts/parallel.js';
export { bisimilar, simulates, type Judgement, type RelationOptions } from './lts/relations.js';
export { playLines, type Play } from './lts/play.js';
export { OpenMachine } from './open/machine.js';
export { environmentOf, withEnvironment, type Environment } from './open/environment.js';
export { compareMachines, type Equivalence, type EquivalenceOptions } from './open/equivalence.js';
export { parseInput, sendTokens, type GuestRun } from './open/guests.js';
export { checkLaws, type LawName, type LawOptions, type LawReport } from './laws/laws.js';

// Pictures
export { drawNet, drawPetri, drawStates, type DrawFormat, type DrawOptions } from './draw/draw.js';
