// An interaction net in one of its three semantics. Unfolded processes and translated programs are nets too.
import type { EncodingOptions } from '../../../backend/petri-encoding/limits.js';
import type { Diagnostic, Setting } from '../../../base/errors/diagnostic.js';
import type { StateSort } from '../../../base/search/search.js';
import type { TransitionSystem } from '../../../base/search/transition-system.js';
import type { Vocabulary } from '../../../core/formula.js';
import { marriageSystem } from '../../../core/machine/marriage-machine.js';
import { tokenSystem } from '../../../core/machine/token-machine.js';
import type { InteractionModel, Model } from '../../../core/model.js';
import { DEFAULT_SETTINGS, describeSettings } from '../../../core/net/settings.js';
import type { PetriAtoms } from '../../../core/petri-atoms.js';
import type { PetriNet } from '../../../core/petri-net.js';
import { reductionSystem } from '../../../core/reduction/reduction-system.js';
import { cellAtoms, cellNames, marriageOf, withCellAtoms } from '../atoms/cell-atoms.js';
import { compilePetri } from '../petri.js';
import { boundAdvice, Problem, type Choice } from '../problem.js';
import type { NetSemantics } from '../semantics.js';

const SYSTEMS = { reduction: reductionSystem, marriages: marriageSystem, tokens: tokenSystem };

/** To open one does not touch the model's net, which may be still to make. */
export class NetProblem<Kind extends InteractionModel = InteractionModel> extends Problem<Kind> {
  declare readonly semantics: NetSemantics;
  override readonly sorts: readonly StateSort[] = ['dead', 'cut', 'vicious'];
  override readonly machine: Model = this.model;
  override readonly idle: readonly Setting[] = [];

  constructor(model: Kind, choice: Choice & { readonly semantics: NetSemantics }) {
    super(model, choice);
    const { semantics } = choice;
    if (semantics !== 'reduction')
      this.encode = (options: EncodingOptions): PetriNet => compilePetri(model, semantics, options);
  }

  get title(): string {
    return `${this.model.source} (${describeSettings(this.model.settings)})`;
  }

  system(): TransitionSystem<unknown> {
    return SYSTEMS[this.semantics](this.model.net, this.model.settings);
  }

  override observedSystem(): TransitionSystem<unknown> {
    return withCellAtoms(this.system());
  }

  vocabulary(): Vocabulary {
    return cellNames(this.model);
  }

  override atomsIn(petri: PetriNet): PetriAtoms {
    return cellAtoms(petri, this.model.net);
  }

  override tell(id: string): string | undefined {
    const { narrator } = this.model;
    return narrator ? narrator.tell(id) : id;
  }

  override actorsOf(id: string): readonly string[] {
    return marriageOf(id).cells;
  }

  /** For a net that was unfolded. It reaches the stack bound only if that has been lowered. */
  protected unfoldingAdvice(): Diagnostic {
    return boundAdvice(this.model.settings.stack < DEFAULT_SETTINGS.stack ? ['unfold', 'stack'] : ['unfold']);
  }
}
