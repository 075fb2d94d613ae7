// What is legal in a .cham file but probably a mistake. Species need no declaration, and a name that is not a
// declared symbol is a variable, so a slip in either changes the machine without an error.
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { MAX_ERRORS } from '../../base/errors/problems.js';
import { nearName } from '../../base/util/suggest.js';
import { variablesOf, type Cham, type Molecule, type Part } from '../../core/cham.js';
import { isCompiled, isFromProcess } from './spelling.js';
import type { Span } from './tree.js';
import type { Vocabulary } from './vocabulary.js';

type Warning = Omit<Diagnostic, 'location'> & { readonly span: Span };

/** Each name is compared with the others, so a file with more of them than this gets no suggestions. */
const MOST_NAMES = 500;
/** Short names are all near each other. */
const SHORTEST_SLIP = 4;

export function warningsOn(cham: Cham, vocabulary: Vocabulary): Diagnostic[] {
  const { source } = vocabulary;
  // A compiled machine may have rules that cannot fire, and release 0.1 declared `s` and `t` even with no move.
  const compiled = isCompiled(source.text) || isFromProcess(source.text);
  const found: Warning[] = [];
  const checks = compiled ? [idleBounds] : [idleBounds, straySpecies, strayVariables, emptySolution];
  for (const check of checks) {
    for (const warning of check(cham, vocabulary, compiled)) if (found.push(warning) >= MAX_ERRORS) break;
  }
  return found
    .sort((one, other) => one.span.start - other.span.start)
    .map(({ span, ...warning }) => ({ ...warning, location: source.locate(span.start, span.end) }));
}

function* idleBounds(
  { bounded }: Cham,
  { boundAt, variables }: Vocabulary,
  compiled: boolean,
): Generator<Warning> {
  for (const [name, span] of boundAt) {
    if (variables.has(name) || (compiled && (name === 's' || name === 't'))) continue;
    const near = nearName(name, variables.keys());
    yield {
      code: 'idle-bound',
      span,
      message: `No molecule has the variable \`${name}\`, so the bound \`${bounded.get(name)}\` does not limit it.`,
      hint: near ? `Did you mean \`${near}\`?` : 'Name the variable that stands for the stack in your rules.',
    };
  }
}

function* straySpecies({ rules, solution }: Cham, { firstUses }: Vocabulary): Generator<Warning> {
  const needed = new Set(rules.flatMap((rule) => speciesIn([...rule.reactants, ...rule.catalysts])));
  const made = new Set([...speciesIn(solution), ...rules.flatMap((rule) => speciesIn(rule.products))]);
  const slipFor = (name: string, names: ReadonlySet<string>): string | undefined =>
    firstUses.size > MOST_NAMES
      ? undefined
      : nearName(
          name,
          [...names].filter((other) => stemOf(other) !== stemOf(name)),
        );
  for (const [name, { span }] of firstUses) {
    if (!made.has(name)) {
      const near = slipFor(name, made);
      yield {
        code: 'absent-species',
        span,
        message: `\`${name}\` is not in the solution and no rule makes it, so a rule that needs it never fires.`,
        hint: near ? `Did you mean \`${near}\`?` : 'Add it to the solution, or remove the rule.',
      };
    } else if (!needed.has(name) && name.length >= SHORTEST_SLIP) {
      const near = slipFor(name, needed);
      // Otherwise the other name has had the warning above.
      if (near === undefined || !made.has(near) || near.length < SHORTEST_SLIP) continue;
      yield {
        code: 'near-species',
        span,
        message: `No rule uses \`${name}\`, but one uses \`${near}\`.`,
        hint: `Did you mean \`${near}\`?`,
      };
    }
  }
}

/** A variable that no rule has twice matches anything and passes nothing on. */
function* strayVariables({ rules, symbols }: Cham, { variables }: Vocabulary): Generator<Warning> {
  if (symbols.size === 0 || symbols.size + variables.size > MOST_NAMES) return;
  const repeated = new Set(
    rules.flatMap((rule) =>
      variablesOf(rule)
        .sort()
        .filter((name, at, all) => name === all[at - 1]),
    ),
  );
  for (const [name, span] of variables) {
    const near = repeated.has(name) || name.length < SHORTEST_SLIP - 1 ? undefined : nearName(name, symbols);
    if (near === undefined) continue;
    yield {
      code: 'near-symbol',
      span,
      message: `\`${name}\` is not a declared symbol, so it is a variable and matches any stack.`,
      hint: `Did you mean \`${near}\`? For any stack, write \`_\`.`,
    };
  }
}

function* emptySolution({ rules, solution }: Cham, { source }: Vocabulary): Generator<Warning> {
  if (
    solution.length > 0 ||
    rules.some(({ reactants, catalysts }) => reactants.length + catalysts.length === 0)
  )
    return;
  const start = Math.max(0, source.text.search(/^\s*cham\b/m));
  yield {
    code: 'empty-solution',
    span: { start, end: start + 1 },
    message: 'The solution is empty, so nothing can react.',
    hint: 'Add a `solution` statement with the molecules to start from.',
  };
}

function speciesIn(parts: readonly Part[]): string[] {
  const own = ({ species, contents = [] }: Molecule): string[] => [
    ...(species.kind === 'constant' ? [species.symbol] : []),
    ...speciesIn(contents),
  ];
  return parts.flatMap((part) =>
    part.kind === 'molecule' ? own(part) : part.kind === 'optional' ? speciesIn(part.parts) : [],
  );
}

/** Names that differ only in a number or a charge are meant to differ. */
function stemOf(name: string): string {
  return name.replace(/[0-9+'-]/g, '');
}
