// What is allowed in a .mic file but is probably a mistake.
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { nearName } from '../../base/util/suggest.js';
import type { Agent, AgentNet } from '../../core/agents/agent-net.js';
import { activePairs } from '../../core/agents/interaction.js';
import { missingRule, NO_HISTORY } from '../../core/agents/missing-rule.js';
import { sideAt, type Program } from '../../core/agents/program.js';
import type { Module, Template } from './library.js';
import type { Outline } from './resolve.js';
import { locateName, type Named } from './tree.js';

/** More would not be read, and each may cost a search among all the names. */
const MOST_OF_A_SORT = 10;

type Outlines = ReadonlyMap<Template, Outline>;

/** Parameters, and names that `let` gives, that nothing reads. */
export function unusedIntegers(
  outlines: Outlines,
  root: Module,
  inProperties: ReadonlySet<Named>,
): Diagnostic[] {
  const unused = [...outlines]
    .filter(([{ module }]) => module === root)
    .flatMap(([template, { unusedIntegers }]) => unusedIntegers.map((integer) => ({ template, integer })))
    .filter(({ integer }) => !integer.name.startsWith('_') && !inProperties.has(integer));
  return unused.slice(0, MOST_OF_A_SORT).map(({ template: { parameters }, integer }) => {
    const { name } = integer;
    const isParameter = parameters.some((parameter) => parameter === integer);
    return {
      code: 'unused-integer',
      message: `The ${isParameter ? 'parameter' : 'integer'} \`${name}\` is never used${isParameter ? ', so its value changes nothing' : ''}.`,
      location: locateName(root.source, integer),
      hint: `Use it or remove it. To keep it as it is, call it \`_${name}\`.`,
    };
  });
}

/** Ranges whose ends are written the wrong way round. */
export function emptyRanges(outlines: Outlines, root: Module): Diagnostic[] {
  const ranges = [...outlines].flatMap(([{ module }, { backwardRanges }]) =>
    module === root ? backwardRanges : [],
  );
  return ranges.slice(0, MOST_OF_A_SORT).map(({ at }) => ({
    code: 'empty-range',
    message: 'This range is always empty, since it ends before it starts.',
    location: root.source.locate(at, at + 2),
    hint: 'A range only counts up. Swap its ends, and use `n - i` to count down.',
  }));
}

/** A net or an agent that nothing uses, and whose name is very like that of one in use. */
export function nearMisses(outlines: Outlines, root: Module, chosen: Template): Diagnostic[] {
  const used = new Set<string>();
  for (const { uses, agents } of outlines.keys())
    for (const name of [...uses.keys(), ...agents.keys()]) used.add(name);
  const defined = [...root.nets.values(), ...root.declarations];
  const spare = defined.filter(({ name }) => name !== chosen.name && !used.has(name));
  // `fork2` beside `fork`, or `A` beside `B`, is a variant and no slip.
  const stem = (name: string): string => name.replace(/[\d_']+$/, '');
  const isVariant = (one: string, other: string): boolean =>
    stem(one).length < 4 || stem(one).startsWith(stem(other)) || stem(other).startsWith(stem(one));
  return spare.slice(0, 10 * MOST_OF_A_SORT).flatMap((place) => {
    const near = nearName(place.name, used);
    if (!near || isVariant(place.name, near)) return [];
    return {
      code: 'similar-names',
      message: `\`${place.name}\` is never used, and its name is very like \`${near}\`, which is.`,
      location: locateName(root.source, place),
      hint: `If one is a slip for the other, give them one spelling.`,
    } as const;
  });
}

/** Rule bodies that hold a pair with no rule, and agents of the main file that nothing mentions. */
export function programWarnings(program: Program, outlines: Outlines, root: Module): Diagnostic[] {
  const ruleless = program.rules.flatMap(({ body }) =>
    activePairs(program, body).flatMap(({ left, right, rule }) => (rule ? [] : { body, left, right })),
  );
  const tell = ({ body, left, right }: { body: AgentNet; left: number; right: number }): Diagnostic =>
    missingRule(
      sideAt(body, left),
      sideAt(body, right),
      NO_HISTORY,
      body.data.notes?.locate(body.cellOf(left)),
    );

  const mentioned = new Set<Agent>(program.rules.flatMap(({ left, right }) => [left.agent, right.agent]));
  for (const { agents } of outlines.keys()) for (const agent of agents.values()) mentioned.add(agent);
  const idle = [...root.agents.values()].filter((agent) => !mentioned.has(agent));
  return [
    ...ruleless.slice(0, MOST_OF_A_SORT).map(tell),
    ...idle.slice(0, MOST_OF_A_SORT).map(({ name, location }): Diagnostic => ({
      code: 'unused-agent',
      message: `The agent \`${name}\` is in no rule and no net.`,
      location,
      hint: 'Use it or remove it.',
    })),
  ];
}
