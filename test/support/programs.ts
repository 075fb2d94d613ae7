import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { parseProgram } from '../../src/frontend/mic/parse-net.js';
import { caseText } from './cases.js';

/** The eight programs of test/cases/rules, each with its normal forms as nets. */
export const PROGRAMS = readFileSync(new URL('../cases/rules/expected.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => {
    const { name, normalForms, interactions } = JSON.parse(line);
    const text = caseText(`rules/${name}`);
    const header = text.slice(0, text.indexOf('{', text.indexOf('net main')));
    const forms = normalForms.map((form) => parseProgram(`${header} { ${form} }`).net);
    return { name, text, program: parseProgram(text), forms, interactions };
  });

export const programNamed = (wanted: string) => PROGRAMS.find(({ name }) => name === wanted).program;

export const NUMBERS = `
agent Z(p)  agent S(p; n)  agent Add(x; y, r)
rule Add(*; y, r) >< Z(*) { r = y }
rule Add(*; y, r) >< S(*; n) { r = S(t)  Add(n; y, t) }
net number<n>(w[0]) { for i in 0..n { w[i] = S(w[i + 1]) }  w[n] = Z() }
`;

/** The text of a small program. Nearly every pair of principal ports has a rule, or every one if it is `complete`. */
export const randomPrograms = ({ complete = true } = {}) =>
  fc.array(fc.nat(999), { minLength: 300, maxLength: 300 }).map((choices) => {
    let next = 0;
    return programText((bound) => choices[next++ % choices.length] % bound, complete);
  });

function programText(pick, complete) {
  const names = (stem, length) => Array.from({ length }, (_, i) => stem + i);
  // The first agent has one port, and so can make any count of ends even.
  const agents = names('A', 2 + pick(2)).map((name, i) => {
    const principals = i === 0 ? 1 : [1, 1, 1, 2, 2, 3][pick(6)];
    return { name, principals, size: principals + (i === 0 ? 0 : pick(3)) };
  });
  const spell = ({ name, principals }, ports) =>
    `${name}(${ports.slice(0, principals).join(', ')}; ${ports.slice(principals).join(', ')})`;

  /** Random cells, wired to each other and to `free`. Most principal ports go to other principal or free ones. */
  const body = (free, cellCount, stem) => {
    const cells = Array.from({ length: cellCount }, () => agents[pick(agents.length)]);
    if (cells.reduce((ends, { size }) => ends + size, free.length) % 2 === 1) cells.push(agents[0]);
    const ports = cells.map(({ size }, cell) => names(`${stem}${cell}_`, size));
    const ends = [
      ...free.map((name) => ({ name, rank: pick(12) })),
      ...ports.flatMap((own, cell) =>
        own.map((name, port) => ({ name, rank: pick(10) + (port < cells[cell].principals ? 0 : 5) })),
      ),
    ].sort((one, other) => one.rank - other.rank);
    const wires = ends.flatMap(({ name }, i) => (i % 2 === 0 ? `${name} = ${ends[i + 1].name}` : []));
    return [...cells.map((agent, cell) => spell(agent, ports[cell])), ...wires].join('  ');
  };

  const sides = agents.flatMap((agent) =>
    Array.from({ length: agent.principals }, (_, port) => ({ agent, port })),
  );
  const others = (stem, { agent }) => names(stem, agent.size - 1);
  const head = (stem, side) => spell(side.agent, others(stem, side).toSpliced(side.port, 0, '*'));
  const symmetricBody = (side) => {
    const across = names('x', pick(3));
    const half = body([...others('l', side), ...across.map((name) => `l${name}`)], pick(2), 'lc');
    const crossed = across.length === 2 && pick(2) === 0;
    const wires = across.map((name, i) => `l${name} = r${across[crossed ? 1 - i : i]}`);
    return [half, half.replaceAll('l', 'r'), ...wires].join('  ');
  };
  const rules = sides.flatMap((one, i) =>
    sides.slice(i).flatMap((other) => {
      if (!complete && pick(8) === 7) return [];
      const [left, right] = pick(2) === 0 ? [one, other] : [other, one];
      const text =
        left === right
          ? symmetricBody(left)
          : body([...others('l', left), ...others('r', right)], pick(3), 'c');
      return `rule ${head('l', left)} >< ${head('r', right)} { ${text} }`;
    }),
  );
  const free = names('f', pick(3));
  return [
    ...agents.map((agent) => `agent ${spell(agent, names('p', agent.size))}`),
    ...rules,
    `net main(${free.join(', ')}) { ${body(free, 2 + pick(4), 'c')} }`,
  ].join('\n');
}
