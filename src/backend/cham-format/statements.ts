// Turns written rules and solutions into those of a machine, and checks that each part is where it may be.
import {
  hasMembrane,
  type Condition,
  type Molecule,
  type Part,
  type Rule,
  type Text,
} from '../../core/cham.js';
import { MAX_COEFFICIENT, MAX_MEMBERS, MAX_NESTING, MAX_PATTERNS } from '../cham/limits.js';
import { Scope, type Side } from './scope.js';
import type { ConditionNode, FamilyNode, MoleculeNode, PartNode, RuleNode, Span, Word } from './tree.js';
import type { Vocabulary } from './vocabulary.js';

type Role = 'reactant' | 'catalyst' | 'product' | 'solution';

const sideOf = (role: Role): Side => (role === 'reactant' || role === 'catalyst' ? 'pattern' : 'value');

/** Reads one statement. */
export class StatementReader {
  private readonly scope: Scope;

  constructor(
    private readonly vocabulary: Vocabulary,
    statement: 'rule' | 'solution',
    private readonly respell: (word: Word) => Word = (word) => word,
  ) {
    this.scope = new Scope(vocabulary, statement, respell);
  }

  rule(node: RuleNode, line: number): Rule {
    const reactants = this.molecules(node.reactants, 'reactant');
    const catalysts = this.molecules(node.catalysts, 'catalyst');
    if (reactants.length + catalysts.length > MAX_PATTERNS) {
      throw this.vocabulary.limitError(
        node,
        `A rule may have at most ${MAX_PATTERNS} reactants and catalysts.`,
      );
    }
    const products = this.parts(node.products, 'product', 0);
    const conditions = this.conditions(node.conditions);
    const label = node.label ? this.scope.label(this.respell(node.label)) : equationOf(reactants, products);
    // The first version has no membrane law, since its membranes do not nest.
    const local =
      reactants.length > 0 && (this.vocabulary.version > 1 || ![...reactants, ...products].some(hasMembrane));
    return { line, label, reactants, catalysts, products, conditions, local };
  }

  molecules(nodes: readonly PartNode[], role: Role): Molecule[] {
    // Any other part has been reported.
    return this.parts(nodes, role, 0) as Molecule[];
  }

  private parts(nodes: readonly PartNode[], role: Role, depth: number): Part[] {
    let hasRest = false;
    return nodes.flatMap((node): Part | Part[] => {
      if (node.kind === 'molecule') return this.molecule(node, role, depth);
      if (node.kind === 'family') return this.family(node, role, depth);
      if (node.kind === 'optional') {
        if (role !== 'product') {
          this.misplaced(node, 'Only products can be optional.', 'Remove the brackets and their condition.');
        }
        const parts = this.parts(node.parts, role, depth);
        return { kind: 'optional', parts, conditions: this.conditions(node.conditions) };
      }
      if (sideOf(role) === 'pattern' && depth === 0) {
        this.misplaced(
          node,
          'This `...` is in no membrane.',
          'Remove it: a rule leaves the rest of the solution alone.',
        );
      } else if (sideOf(role) === 'pattern' && hasRest) {
        this.misplaced(node, 'A membrane has only one rest.', 'Remove one `...` of the two.');
      }
      hasRest = true;
      this.scope.rest(node, sideOf(role));
      return { kind: 'rest', name: node.name };
    });
  }

  private family(node: FamilyNode, role: Role, depth: number): Part[] {
    const { vocabulary } = this;
    const [name, { constants }] = [node.name.value, vocabulary];
    vocabulary.needVersion2(node, 'A family');
    const [from, to] = [this.scope.integer(node.from), this.scope.integer(node.to) + Number(node.inclusive)];
    if ((vocabulary.members += Math.max(0, to - from) * Math.max(1, node.parts.length)) > MAX_MEMBERS)
      throw vocabulary.limitError(
        node,
        `The families of a file may have at most ${MAX_MEMBERS.toLocaleString('en')} members.`,
      );
    const rest = node.parts.find((part) => part.kind === 'rest');
    if (rest && sideOf(role) === 'pattern')
      this.misplaced(rest, 'A membrane has only one rest.', 'Move it out of the family.');
    const outer = constants.get(name);
    const members = Array.from({ length: to - from }, (_, at) => {
      constants.set(name, from + at);
      return this.parts(node.parts, role, depth);
    });
    if (outer === undefined) constants.delete(name);
    else constants.set(name, outer);
    return members.flat();
  }

  private molecule(node: MoleculeNode, role: Role, depth: number): Molecule {
    const name = this.respell(node.species);
    const species = this.scope.species(name, sideOf(role));
    if (species.kind === 'constant') this.vocabulary.use(species.symbol, name, node);
    const args = node.args.map((term) => this.scope.term(term, sideOf(role)));
    const molecule: Molecule = { kind: 'molecule', count: this.count(node.count), species, args };
    if (!node.contents) return molecule;
    if (depth >= MAX_NESTING)
      throw this.vocabulary.limitError(node.species, `Membranes may be nested at most ${MAX_NESTING} deep.`);
    if (depth > 0) this.vocabulary.needVersion2(node.species, 'A membrane inside a membrane');
    else if (role === 'catalyst') {
      this.misplaced(
        node.species,
        'A membrane cannot be a catalyst.',
        'Write it on both sides of the arrow.',
      );
    }
    return { ...molecule, contents: this.parts(node.contents, role, depth + 1) };
  }

  private count(word: Word | undefined): number {
    if (!word) return 1;
    const count = Number(word.value);
    if (count === 0)
      this.misplaced(word, 'A coefficient is at least 1.', 'Leave the molecule out, or write `nothing`.');
    if (count <= MAX_COEFFICIENT) return count;
    throw this.vocabulary.limitError(
      word,
      `A coefficient may be at most ${MAX_COEFFICIENT.toLocaleString('en')}.`,
    );
  }

  private conditions(nodes: readonly ConditionNode[]): Condition[] {
    return nodes.map(({ left, relation, right }) => ({
      left: this.scope.term(left, 'value'),
      relation,
      right: this.scope.term(right, 'value'),
    }));
  }

  private misplaced(span: Span, message: string, hint: string): void {
    this.vocabulary.report(span, { code: 'misplaced-part', message, hint });
  }
}

/** The label of a rule that has none: its equation, without the stacks. */
function equationOf(reactants: readonly Part[], products: readonly Part[]): Text {
  const side = (parts: readonly Part[]): string => parts.map(name).join(' + ') || 'nothing';
  const name = (part: Part): string => {
    if (part.kind === 'rest') return '...';
    if (part.kind === 'optional') return `[${side(part.parts)}]`;
    const species = part.species.kind === 'constant' ? part.species.symbol : `$${part.species.name}`;
    return part.count === 1 ? species : `${part.count} ${species}`;
  };
  return { kind: 'text', of: [{ kind: 'constant', symbol: `${side(reactants)} -> ${side(products)}` }] };
}
