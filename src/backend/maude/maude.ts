// Writes a chemical machine as a Maude module: the solution is an associative and commutative sum, a stack an
// associative list, and each rule schema a rewrite rule.
import { mayNest, type Bounds, type Cham, type Rule } from '../../core/cham.js';
import { escapeText } from '../cham-format/spelling.js';
import { NESTING, preludeFor } from './prelude.js';
import { localSites, type Site } from './sites.js';
import { Declarations, maudeString, mixture, Terms } from './terms.js';

const SEARCH = `
--- Each solution is a dead state: it has no successor, and not because of a bound.
search initial =>! STATE such that not cut(STATE) .
quit
`;

/** A Maude program, piece by piece, that searches the machine's states for the dead ones. */
export function* maudeChunks(cham: Cham, { depth, stack }: Bounds): Generator<string> {
  yield `--- The chemical abstract machine of ${escapeText(cham.source)}.\n`;
  yield '--- Run it with: maude -no-banner -no-advise -no-wrap -batch FILE\n\n';
  yield preludeFor(cham.version);
  const nests = mayNest(cham);
  if (nests) yield NESTING;
  yield `\n  ops depth stack : -> Nat .\n  eq depth = ${depth} .\n  eq stack = ${stack} .\n\n`;
  for (const [symbol, opposite] of cham.opposites) {
    yield `  eq opposite(${maudeString(symbol)}) = ${maudeString(opposite)} .\n`;
  }

  const declarations = new Declarations();
  const sites = localSites(cham);
  for (const [number, rule] of cham.rules.entries()) {
    const terms = new Terms(cham, declarations, [...rule.reactants, ...rule.catalysts]);
    const text = statements(
      rule,
      terms,
      rule.local ? sites : ['open'],
      nests && rule.local ? number : undefined,
    );
    yield `\n${declarations.flush()}${text}`;
  }

  const molecules = new Terms(cham, declarations).value(cham.solution);
  yield `\n${declarations.flush()}  op initial : -> State .\n  eq initial = vessel(\n    nothing`;
  for (const molecule of molecules) yield `\n    + ${molecule}`;
  yield `) .\nendm\n${SEARCH}`;
}

/** For each site, a rewrite rule, and an equation that says when a bound holds it back. One that fires at any depth has a `number`. */
function statements(rule: Rule, terms: Terms, sites: readonly Site[], number?: number): string {
  const [reactants, catalysts] = [terms.pattern(rule.reactants), terms.pattern(rule.catalysts)];
  const products = terms.value(rule.products);
  const conditions = [
    ...terms.flips(),
    ...terms.numerals(rule),
    ...rule.conditions.map((condition) => terms.condition(condition)),
  ];
  const limits = terms.limits(rule.products);

  const state = (site: Site, parts: readonly string[]): string => {
    const here = site === 'open' ? parts : [`HEAD{${mixture([...parts, 'INSIDE'])}}`];
    return `vessel(${mixture([...here, ...catalysts, 'OUTSIDE'])})`;
  };
  const rewrite = (from: string, to: string): string =>
    statement('rl', `[${nameOf(rule)}] : ${from}\n    => ${to}`, [...conditions, ...limits]);
  const cut = (site: Site): string =>
    statement('eq', `cut(${state(site, reactants)}) = true`, [
      ...conditions,
      `not (${limits.join(' and ')})`,
    ]);

  if (number !== undefined) {
    const [open, seen] = [`vessel(${mixture([...catalysts, 'OUTSIDE'])})`, mixture(catalysts)];
    const [anywhere, here] = ['OUTSIDE', mixture([...reactants, 'INSIDE'])].map(
      (part) => `(${number}, ${part}, ${seen})`,
    );
    const rewrites =
      catalysts.length === 0
        ? [rewrite(mixture(reactants), mixture(products))]
        : [
            rewrite(`react${here}`, `done(${mixture([...products, 'INSIDE'])})`),
            statement('rl', `[${nameOf(rule)}] : ${open}\n    => vessel(${seen} + RESULT)`, [
              `react${anywhere} => done(RESULT)`,
            ]),
          ];
    const cuts = [
      statement('eq', `held${here} = true`, [...conditions, `not (${limits.join(' and ')})`]),
      statement('eq', `cut(${open}) = true`, [`held${anywhere}`]),
    ];
    return [...rewrites, ...(limits.length > 0 ? cuts : [])].join('');
  }

  // Maude itself applies a rule inside any membrane, as long as the rule needs nothing from outside.
  const rewrites =
    rule.local && catalysts.length === 0
      ? [rewrite(mixture(reactants), mixture(products))]
      : sites.map((site) => rewrite(state(site, reactants), state(site, products)));
  return [...rewrites, ...(limits.length > 0 ? sites.map(cut) : [])].join('');
}

function statement(keyword: 'rl' | 'eq', body: string, conditions: readonly string[]): string {
  if (conditions.length === 0) return `  ${keyword} ${body} .\n`;
  return `  c${keyword} ${body}\n    if ${conditions.join(' /\\ ')} .\n`;
}

/** The first word of the label, and the rule's line in its .cham file. */
function nameOf({
  label: {
    of: [first],
  },
  line,
}: Rule): string {
  const word = first.kind === 'constant' ? /^[A-Za-z][A-Za-z0-9]*/.exec(first.symbol)?.[0] : undefined;
  return `${word ?? 'rule'}-${line}`;
}
