// A model in one semantics. Engines, runs and reports ask here, and need not know what kind of model it is.
import type { EncodingOptions } from '../../backend/petri-encoding/limits.js';
import type { Diagnostic, Setting } from '../../base/errors/diagnostic.js';
import { InputError, LimitError } from '../../base/errors/errors.js';
import type { StateSort } from '../../base/search/search.js';
import type { TransitionSystem } from '../../base/search/transition-system.js';
import type { Ending } from '../../core/ending.js';
import type { Question, Vocabulary } from '../../core/formula.js';
import type { AnyModel, Model, Wording } from '../../core/model.js';
import { sourceAtoms, type PetriAtoms } from '../../core/petri-atoms.js';
import type { PetriNet } from '../../core/petri-net.js';
import type { AmpleSystem } from '../../core/process/ample-system.js';
import type { Snapshot } from '../../core/process/observer.js';
import type { ThreadRun } from '../../core/process/threads.js';
import { RuleAtoms } from '../markings/rule-atoms.js';
import { rulesOf, type Rules } from '../markings/rules.js';
import type { Semantics } from './semantics.js';

/** A semantics, and the reason for it. */
export interface Choice {
  /** A Petri net and a chemical machine have only the one, which needs no name. */
  readonly semantics?: Semantics;
  readonly why: string;
  /** Whether steps that share a label are numbered, so that a trace leads to one state only. */
  readonly distinct?: boolean;
}

/** What `open` gives, and `ask` takes. */
export abstract class Problem<Kind extends AnyModel = AnyModel> implements Wording {
  readonly semantics: Semantics | undefined;
  /** Why it has that semantics, in a sentence. */
  readonly why: string;
  /** The settings that have no effect in this semantics. */
  readonly idle: readonly Setting[] = [];
  /** The sorts of state that `explore` counts. */
  readonly sorts: readonly StateSort[] = ['dead', 'cut'];
  /** Present if the states are those of a net's token machine or reduction, which never come round. */
  readonly machine: Model | undefined;
  /** Whether to make its Petri net can take longer than to answer without it. @internal */
  readonly compilesSlowly: boolean = false;
  /** Whether `ampleSystem` is worth a try. @internal */
  readonly hasAmpleSets: boolean = false;
  /** @internal */
  readonly distinct: boolean;
  /** Whether what `asking` gives will do for the verdicts too, which spares a second search. @internal */
  readonly keepsVerdicts: boolean = false;
  private made: { readonly net: RuleAtoms | undefined; readonly maxTransitions?: number } | undefined;

  constructor(
    readonly model: Kind,
    { semantics, why, distinct = false }: Choice,
  ) {
    this.semantics = semantics;
    this.why = why;
    this.distinct = distinct;
  }

  /** The file and the bounds, which are part of every answer. */
  abstract get title(): string;

  abstract system(): TransitionSystem<unknown>;

  /** The names that formulas may use. @internal */
  abstract vocabulary(): Vocabulary;

  /** For a process: how things stand in the dead state that these steps lead to. */
  ending?(trace: readonly string[]): Ending;

  /** For a translated program: the net of agents in the dead state that these steps lead to. */
  normalForm?(trace: readonly string[]): string[] | undefined;

  /** For a process: the threads that take these steps. @internal */
  threads?(trace: readonly string[], loopStart?: number): ThreadRun;

  /** For a folded process: one of its states, as data. @internal */
  snapshot?(state: unknown): Snapshot;

  /** For a folded process: the threads of one of its states, as steps name their actors. @internal */
  actorsIn?(state: unknown): readonly string[];

  /** For a folded process: a part of its graph in which these names are counted the same. @internal */
  ampleSystem?(counted: readonly string[]): AmpleSystem;

  /** Who takes a step, where its id says so. @internal */
  actorsOf?(id: string): readonly string[];

  /** Where these formulas are to be asked, if not here. @internal */
  asking?(questions: readonly Question[], needsPetri: boolean): Problem;

  protected encode?(options: EncodingOptions): PetriNet;

  /** What the step with this id means, or undefined if it is administrative. */
  tell(id: string): string | undefined {
    return id;
  }

  /** What it is that grows, if that has cut a search. */
  growth(): Diagnostic | undefined {
    return undefined;
  }

  /** What to say where a bound has held a step back. */
  cutAdvice(): Diagnostic {
    return this.growth() ?? boundAdvice(['depth', 'stack']);
  }

  /** The same states, with the atoms of formulas. @internal */
  observedSystem(): TransitionSystem<unknown> {
    return this.system();
  }

  get hasPetri(): boolean {
    return this.encode !== undefined;
  }

  /** A Petri net whose marking graph is that of `system`. Throws a `LimitError` if it is too large. */
  petri(options: EncodingOptions = {}): PetriNet {
    if (this.encode) return this.encode(options);
    throw new InputError({
      code: 'no-petri-net',
      message: `That needs a Petri net, and this ${this.semantics ? 'semantics' : 'model'} has none.`,
      hint: 'To search its states, use `engine: explicit`.',
      settings: ['engine'],
    });
  }

  /** What the model's names stand for in a Petri net that was compiled from it. @internal */
  atomsIn(petri: PetriNet): PetriAtoms {
    return sourceAtoms(petri);
  }

  /** The Petri net as the engines take it, made once. Nothing if there is none, or it is too large. @internal */
  compiled(options: EncodingOptions = {}): RuleAtoms | undefined {
    const { maxTransitions } = options;
    if (this.made && this.made.maxTransitions === maxTransitions) return this.made.net;
    const petri = unlessTooLarge(() => this.encode?.(options));
    const net = petri && new RuleAtoms(petri, rulesOf(petri, this.hasRoles), () => this.atomsIn(petri));
    this.made = { net, maxTransitions };
    return net;
  }

  /** The rules whose firings `explore` counts. @internal */
  countedRules(net: RuleAtoms): Rules {
    return net.rules;
  }

  /** Whether its `cut` and `vicious` transitions mark states. In another tool's file they are steps. @internal */
  get hasRoles(): boolean {
    return true;
  }
}

export function unlessTooLarge<Made>(make: () => Made): Made | undefined {
  try {
    return make();
  } catch (error) {
    if (error instanceof LimitError) return undefined;
    throw error;
  }
}

export function boundAdvice(settings: readonly Setting[]): Diagnostic {
  return {
    code: 'bound-reached',
    message: 'A bound was reached, which proves nothing.',
    hint: `Raise ${settings.map((setting) => `\`${setting}\``).join(' or ')} to see further.`,
    settings,
  };
}
