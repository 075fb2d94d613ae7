// The library. Everything here is promised to keep working, so add to it with care.

// Reading and writing models
export {
  formatByName,
  formatByOpening,
  FORMATS,
  READERS,
  readModel,
  textOf,
  type Format,
  type ReadOptions,
} from './analysis/problem/readers.js';
export { decodeText } from './base/parsing/decode.js';
export { DEFAULT_MAX_SOURCE } from './base/parsing/limits.js';
export { summaryOf, type NetSummary, type Summary } from './analysis/exports/summary.js';
export {
  exportModel,
  TARGETS,
  type Export,
  type ExportOptions,
  type Target,
} from './analysis/exports/export.js';
export { parseNet, type ParseNetOptions } from './frontend/mic/parse-net.js';
export type { ImportReader } from './frontend/mic/library.js';
export { netChunks, printNet } from './frontend/mic/print-net.js';
export { compileProcess, type ProcessOptions } from './frontend/translate/process/compile.js';
export { NetBuilder } from './core/net/builder.js';
export type { CellKind, Net, PortRole } from './core/net/net.js';
export {
  hasNet,
  modelOf,
  type AnyModel,
  type InteractionModel,
  type Model,
  type Narrator,
  type ProcessModel,
} from './core/model.js';
export type { Ending } from './core/ending.js';
export { DEFAULT_SETTINGS, describeSettings, LIBRARY_SETTINGS, type Settings } from './core/net/settings.js';
export { composeNets } from './core/net/compose.js';
export { isomorphic } from './core/net/isomorphism.js';

// Agents and rules of one's own
export { parseProgram } from './frontend/mic/parse-net.js';
export { printProgram, programChunks } from './frontend/mic/print-program.js';
export type { Program, Rule, Side } from './core/agents/program.js';
export type { Agent, AgentNet } from './core/agents/agent-net.js';
export { reduceProgram, type ProgramReduction, type ReduceProgramOptions } from './core/agents/reduce.js';
export { findProgramNormalForms, type ProgramNormalForms } from './core/agents/normal-forms.js';
export { programModel, type ProgramOptions } from './frontend/translate/agents/model.js';
export { composePrograms } from './core/agents/compose.js';
export { comparePrograms, type ProgramEquivalence } from './analysis/equivalence/programs.js';
export type { ProgramModel } from './core/model.js';

// Errors and progress
export type { Diagnostic, Location, Setting } from './base/errors/diagnostic.js';
export type { ErrorCode } from './base/errors/codes.js';
export { flagOf, renderDiagnostics, withSettingsNamed } from './base/errors/render.js';
export { InputError, InterruptedError, LimitError, MiccError } from './base/errors/errors.js';
export { reportOrThrow, type Monitor, type Progress } from './base/search/monitor.js';

// One way to an answer: open a model, ask it, and read the runs
export { open, type OpenOptions, type Purpose } from './analysis/problem/open.js';
export type { Problem } from './analysis/problem/problem.js';
export { ask, type AskOptions, type EngineOptions, type Finding } from './analysis/portfolio/ask.js';
export type { Answer, Query, Technique, VerdictName } from './analysis/questions/inquiry.js';
export {
  ENGINE_FAMILIES,
  type Census,
  type Census as ModelExploration,
  type EngineFamily as Engine,
} from './analysis/questions/census.js';
export {
  answerOf,
  familyOf,
  verdictsFor,
  verificationOf,
  type Verification,
} from './analysis/portfolio/verdicts.js';
export {
  checkProperties,
  explore,
  transitionSystem,
  verify,
  type Answers,
  type NetExploration,
  type VerifyOptions,
  type VerifyOptions as PropertyOptions,
} from './analysis/portfolio/shortcuts.js';

export { structureOf, type NetStructure } from './analysis/exports/net-structure.js';
export { structureLines } from './analysis/exports/structure-text.js';
export { EXAMINATIONS, examine, type Examination } from './analysis/portfolio/examinations.js';
export { serveAsSecondCore } from './analysis/portfolio/far-end.js';
export type { Line } from './analysis/portfolio/second-core.js';

// Runs
export { reductAfter, Run, type RunStep } from './analysis/runs/run.js';
export {
  evidenceName,
  explanationLines,
  lastStateLines,
  nameOfEnd,
  numberedLines,
  runLines,
  stateLines,
  stepLines,
} from './analysis/runs/run-text.js';
export { DEFAULT_RUN_STEPS, sampleRun, type Sample, type SampleOptions } from './analysis/runs/sample.js';
export { replay, type Replay, type ReplayOptions } from './analysis/runs/replay.js';
export { starvingIn, type Starving } from './analysis/runs/starvation.js';
export type { Datum, Snapshot } from './core/process/observer.js';
export { parseTrace } from './analysis/runs/trace.js';
export { loopStartOf, type Trace } from './analysis/runs/entries.js';
export { drawRun, type RunDrawingOptions } from './view/chart/draw-run.js';
export { autChunks, type AutOptions } from './backend/aldebaran/aut.js';

// Questions about a net
export {
  DEFAULT_MAX_STEPS,
  endingOf,
  reduce,
  type ReduceOptions,
  type Reduction,
} from './core/reduction/reduce.js';
export { findNormalForms, MAX_RUN_LENGTH, type NormalForms } from './core/reduction/normal-forms.js';
export type { Exploration, SearchOptions, StopReason, Verdict, Verdicts } from './base/search/exploration.js';
export { compare, type CompareOptions } from './analysis/compare/compare.js';
export type { Comparison, ComparisonRow } from './analysis/compare/comparison.js';
export type { Counterexample } from './analysis/compare/difference.js';

// Questions of one's own
export type { Fairness } from './core/fairness.js';
export type { Formula, PathFormula, Property, Question } from './core/formula.js';
export { parseFormula, type FormulaOptions } from './frontend/formula/parse.js';
export { readProperties, type PropertyFileOptions } from './backend/pnml/read-properties.js';
export { propertiesOf } from './analysis/problem/formulas.js';
export type { Witness } from './analysis/questions/witness.js';

// The semantics, step by step
export type { Expansion, Step, TransitionSystem } from './base/search/transition-system.js';
export { DEFAULT_MAX_STATES, search, type SearchVisitor } from './base/search/search.js';
export { SEMANTICS, type Semantics } from './analysis/problem/semantics.js';

// Petri nets
export { ENCODINGS, PETRI_ENCODINGS, roleOf } from './core/petri-net.js';
export type { Arc, Encoding, PetriEncoding, PetriNet, Place, Transition } from './core/petri-net.js';
export { isPlain } from './core/petri-extensions.js';
export { compilePetri } from './analysis/problem/petri.js';
export type { SymmetricNet } from './core/symmetric-net.js';
export type { EncodingOptions } from './backend/petri-encoding/limits.js';
export { exploreMarkings, type MarkingOptions } from './analysis/markings/explore.js';
export { readPnml, type PnmlOptions } from './backend/pnml/read.js';
export { pnmlChunks, writePnml } from './backend/pnml/write.js';
export { writeProperties } from './backend/pnml/properties.js';
export type { PromelaOptions } from './backend/promela/claims.js';
export { promelaChunks } from './backend/promela/promela.js';

// Chemical machines
export type { Bounds, Cham } from './core/cham.js';
export { chamChunks } from './backend/cham-encoding/compile.js';
export { chemistryChunks } from './analysis/problem/chemistry.js';
export { writeCham } from './backend/cham-encoding/round-trip.js';
export { parseCham, type ParseChamOptions } from './backend/cham-format/parse.js';
export { exploreCham } from './backend/cham/interpreter.js';
export { maudeChunks } from './backend/maude/maude.js';

// Locative transition systems, and the open machine
export type { ActionSet, Label, Located } from './core/open/locative/label.js';
export { finiteSystem, type LocativeStep, type LocativeSystem } from './core/open/locative/system.js';
export { sharedNames, type Injection } from './core/open/locative/injection.js';
export { parallel } from './core/open/locative/parallel.js';
export {
  bisimilar,
  DEFAULT_GAME_STATES,
  simulates,
  type Judgement,
  type RelationOptions,
} from './analysis/equivalence/relations.js';
export { playLines, type Play } from './analysis/equivalence/play.js';
export { OpenMachine } from './core/open/machine.js';
export { configurationsUpTo, parseConfiguration, spellConfiguration } from './core/open/configuration.js';
export {
  DEFAULT_ENVIRONMENT,
  environmentOf,
  withEnvironment,
  type Environment,
} from './core/open/environment.js';
export {
  compareMachines,
  EQUIVALENCE_STEPS,
  type BoundedJudgement,
  type Equivalence,
  type EquivalenceOptions,
} from './analysis/equivalence/machines.js';
export {
  parseInput,
  sendTokens,
  type GuestEnding,
  type GuestEvent,
  type GuestRun,
} from './core/open/guests.js';
export type { Position } from './core/machine/moves.js';
export { describePort } from './core/net/port-names.js';
export { wireNamer } from './core/net/wire-names.js';
export type { Gap } from './analysis/laws/law.js';
export {
  checkLaws,
  DEFAULT_CUTS,
  DEFAULT_LAW_STATES,
  LAW_NAMES,
  type LawResult,
  type LawName,
  type LawOptions,
  type LawReport,
} from './analysis/laws/laws.js';

// Equivalence of processes
export {
  compareProcesses,
  EQUIVALENCES,
  type ProcessEquivalence,
  type ProcessEquivalenceOptions,
  type Relation,
} from './analysis/equivalence/processes.js';

// Causes and concurrency
export {
  causesOf,
  type CausalEvent,
  type Causes,
  type CausesOptions,
  type EventStructure,
} from './analysis/causes/causes.js';
export { DEFAULT_MAX_EVENTS } from './analysis/causes/unfold.js';
export { causesOfRun, causesOfTrace, eventLines } from './analysis/causes/run.js';

// Pictures
export { drawEvents } from './view/draw/events.js';
export { drawModel } from './view/draw/draw-model.js';
export {
  DEFAULT_MAX_SIZE,
  drawNet,
  drawPetri,
  drawStates,
  type DrawFormat,
  type DrawOptions,
} from './view/draw/draw.js';

// The language service, behind `micc lsp` and the playground's editor
export { diagnose, type Diagnosis } from './view/language/diagnose.js';
export { SourceDocument, type Destination, type Explanation } from './view/language/document.js';
export type { Extent } from './view/language/item.js';
export { lexemesOf, type Lexeme } from './view/language/lexemes.js';
export { isLanguage, LANGUAGES, LEXICONS, type Language } from './view/language/lexicon.js';

// The playground: as a file, and the service that its page asks
export { playgroundPage, projectOf, type ProjectOptions } from './view/session/page-file.js';
export { importReaderOf, UNTITLED, type Project, type SourceFile } from './view/session/project.js';
export { createService } from './view/session/service.js';
export { jumpedTo, marriagesOf } from './view/session/jumps.js';
export type { NetLayout } from './view/draw/net-layout.js';
export type {
  Witness as PageWitness,
  CopyView,
  DownloadEncoding,
  DownloadFormat,
  Entry,
  Frame,
  MarkingView,
  Outline,
  Picture,
  Reply,
  Request,
  Service,
  Span,
  TermView,
  TokenView,
  VerdictView,
} from './view/session/protocol.js';
