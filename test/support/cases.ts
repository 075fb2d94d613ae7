import { readFileSync } from 'node:fs';

const read = (name: string) => readFileSync(new URL(`../cases/${name}`, import.meta.url), 'utf8');
const rows = (name: string) =>
  read(name)
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

/** The text of test/cases/NAME.mic. */
export const caseText = (name: string) => read(`${name}.mic`);

/** Every conformance row, with its net's `text` and a `title`. */
export const CASES = [
  ...rows('expected.jsonl').map((row) => ({ ...row, text: read(row.file), name: row.file })),
  ...rows('random.jsonl').map((row, index) => ({ ...row, text: row.net, name: `random ${index}` })),
].map((row) => ({ ...row, title: `${row.name}${row.epsilon ? ' with ε' : ''}` }));

/** The settings under which a row's `marriages` figures hold. */
export const marriageSettings = ({ epsilon, depth }) => ({ epsilon, depth, stack: 256 });

/** The settings under which a row's `tokens` figures hold. */
export const tokenSettings = ({ epsilon, depth, stack }) => ({ epsilon, depth, stack });

/** The counts that every semantics reports. */
export const figures = ({ states, edges, dead, cut, vicious = 0 }) => ({ states, edges, dead, cut, vicious });
