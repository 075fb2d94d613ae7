// Turns written rules and solutions into those of a machine, and checks that each part is where it may be.
import { LimitError } from '../../base/errors/errors.js';
import type { Condition, Molecule, Part, Rule, Text } from '../../core/cham.js';
import { MAX_COEFFICIENT, MAX_PATTERNS } from '../cham/limits.js';
import { Scope, type Side } from './scope.js';
import type { ConditionNode, MoleculeNode, PartNode, RuleNode, Span, Word } from './tree.js';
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
    if (node.reactants.length + node.catalysts.length > MAX_PATTERNS) {
      throw this.limitError(node, `A rule may have at most ${MAX_PATTERNS} reactants and catalysts.`);
    }
    const reactants = this.molecules(node.reactants, 'reactant');
    const catalysts = this.molecules(node.catalysts, 'catalyst');
    const products = this.parts(node.products, 'product', false);
    const conditions = this.conditions(node.conditions);
    const label = node.label ? this.scope.label(this.respell(node.label)) : equationOf(reactants, products);
    return { line, label, reactants, catalysts, products, conditions };
  }

  molecules(nodes: readonly PartNode[], role: Role): Molecule[] {
    // Any other part has been reported.
    return this.parts(nodes, role, false) as Molecule[];
  }

  private parts(nodes: readonly PartNode[], role: Role, inside: boolean): Part[] {
    let hasRest = false;
    return nodes.map((node): Part => {
      if (node.kind === 'molecule') return this.molecule(node, role, inside);
      if (node.kind === 'optional') {
        if (role !== 'product') {
          this.misplaced(node, 'Only products can be optional.', 'Remove the brackets and their condition.');
        }
        const parts = this.parts(node.parts, role, inside);
        return { kind: 'optional', parts, conditions: this.conditions(node.conditions) };
      }
      if (sideOf(role) === 'pattern' && !inside) {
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

  private molecule(node: MoleculeNode, role: Role, inside: boolean): Molecule {
    const name = this.respell(node.species);
    const species = this.scope.species(name, sideOf(role));
    if (species.kind === 'constant') this.vocabulary.use(species.symbol, name, node);
    const args = node.args.map((term) => this.scope.term(term, sideOf(role)));
    const molecule: Molecule = { kind: 'molecule', count: this.count(node.count), species, args };
    if (!node.contents) return molecule;
    if (inside) {
      this.misplaced(
        node.species,
        'Membranes do not nest.',
        'Move it out, and name its parent in one of its stacks.',
      );
    } else if (role === 'catalyst') {
      this.misplaced(
        node.species,
        'A membrane cannot be a catalyst.',
        'Write it on both sides of the arrow.',
      );
    }
    return { ...molecule, contents: this.parts(node.contents, role, true) };
  }

  private count(word: Word | undefined): number {
    if (!word) return 1;
    const count = Number(word.value);
    if (count === 0)
      this.misplaced(word, 'A coefficient is at least 1.', 'Leave the molecule out, or write `nothing`.');
    if (count <= MAX_COEFFICIENT) return count;
    throw this.limitError(word, `A coefficient may be at most ${MAX_COEFFICIENT.toLocaleString('en')}.`);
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

  private limitError({ start, end }: Span, message: string): LimitError {
    return new LimitError({
      code: 'cham-too-large',
      message,
      location: this.vocabulary.source.locate(start, end),
    });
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
