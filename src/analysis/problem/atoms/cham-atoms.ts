import { moleculePattern } from '../../../backend/cham-format/spelling.js';
import type { TransitionSystem } from '../../../base/search/transition-system.js';
import type { Cham, Part, Term } from '../../../core/cham.js';
import type { Vocabulary } from '../../../core/formula.js';

/** A molecule goes by its species, with or without its arguments, and a reaction by its label or by the first word of that. */
export function chamNames({ rules, solution, version }: Cham): Vocabulary {
  const species = new Set<string>();
  const symbols = new Set<string>();
  const shapes = new Set<string>();
  let hasVariableSpecies = false;
  const visit = (part: Part): void => {
    if (part.kind === 'optional') part.parts.forEach(visit);
    if (part.kind !== 'molecule') return;
    if (part.species.kind === 'constant') {
      species.add(part.species.symbol);
      shapes.add(`${part.species.symbol}/${part.args.length}`);
    } else hasVariableSpecies = true;
    for (const piece of part.args.flat()) if (piece.kind === 'constant') symbols.add(piece.symbol);
    part.contents?.forEach(visit);
  };
  solution.forEach(visit);
  for (const { reactants, catalysts, products } of rules)
    [...reactants, ...catalysts, ...products].forEach(visit);

  const isArgument = (arg: string): boolean =>
    arg === '_' || symbols.has(arg) || (version > 1 && /^-?\d+$/.test(arg));
  const admits = (name: string): boolean => {
    if (hasVariableSpecies && symbols.has(name)) return true;
    const pattern = moleculePattern(name);
    return (
      !!pattern && shapes.has(`${pattern.species}/${pattern.args.length}`) && pattern.args.every(isArgument)
    );
  };

  // A label is some fixed texts, with a hole between each two.
  const templates = [...new Set(rules.map(({ label }) => textsOf(label.of).join('\n')))].map((it) =>
    it.split('\n'),
  );
  const fixed = templates.flatMap(([first, ...rest]) => [
    ...(rest.length === 0 ? [first] : []),
    ...(first.includes(' ') ? [first.slice(0, first.indexOf(' '))] : []),
  ]);
  return {
    counts: { noun: 'molecule', names: species, admits },
    actions: {
      noun: 'rule',
      names: new Set(fixed),
      admits: (name) => templates.some((texts) => fits(name, texts)),
    },
  };
}

export function withRuleNames<State>(system: TransitionSystem<State>): TransitionSystem<State> {
  return {
    ...system,
    expand(state) {
      const expansion = system.expand(state);
      const steps = expansion.steps.map((step) => ({
        ...step,
        actions: step.actions ?? [step.label, step.label.split(' ', 1)[0]],
      }));
      return { ...expansion, steps };
    },
  };
}

function textsOf(term: Term): string[] {
  const texts = [''];
  for (const piece of term) {
    if (piece.kind === 'constant') texts[texts.length - 1] += piece.symbol;
    else texts.push('');
  }
  return texts;
}

function fits(name: string, [first, ...rest]: readonly string[]): boolean {
  const last = rest.pop();
  if (last === undefined || !name.startsWith(first)) return false;
  let at = first.length;
  for (const text of rest) {
    const found = name.indexOf(text, at);
    if (found < 0) return false;
    at = found + text.length;
  }
  return name.slice(at).endsWith(last);
}
