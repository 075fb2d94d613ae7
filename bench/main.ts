// `npm run bench [-- SECTION...]`: see docs/performance.md. Progress goes to standard error, the table to
// standard output. The status is 1 if a target is missed or an answer is wrong.
import { availableParallelism, cpus, totalmem } from 'node:os';
import { benchCauses } from './causes.js';
import { benchCham } from './cham.js';
import { benchCompile } from './compile.js';
import { benchCounts } from './counts.js';
import { benchEditor } from './editor.js';
import { benchExplore } from './explore.js';
import { benchFormulas } from './formulas.js';
import { benchLiveness } from './liveness.js';
import { benchProtocols } from './protocols.js';
import { benchRace } from './race.js';
import { benchReduce } from './reduce.js';
import { benchRules } from './rules.js';
import { benchStartup } from './startup.js';
import { markdownTable, type Row } from './table.js';
import { benchVerify } from './verify.js';

type Section = () => Iterable<Row> | Promise<Iterable<Row>>;

const SECTIONS = new Map<string, Section>([
  ['explore', benchExplore],
  ['counts', benchCounts],
  ['formulas', benchFormulas],
  ['race', benchRace],
  ['cham', benchCham],
  ['verify', benchVerify],
  ['protocols', benchProtocols],
  ['liveness', benchLiveness],
  ['compile', benchCompile],
  ['causes', benchCauses],
  ['reduce', benchReduce],
  ['rules', benchRules],
  ['startup', benchStartup],
  ['editor', benchEditor],
]);

async function measure(name: string, section: Section): Promise<Row[]> {
  const rows: Row[] = [];
  try {
    for (const row of await section()) {
      console.error(`${row.name}: ${row.micc ?? row.result ?? ''}`);
      rows.push(row);
    }
  } catch (error) {
    console.error(error);
    rows.push({ name, result: 'failed' });
  }
  return rows;
}

const names = process.argv.slice(2);
const unknown = names.find((name) => !SECTIONS.has(name));
if (unknown) {
  console.error(`There is no section "${unknown}". The sections are: ${[...SECTIONS.keys()].join(', ')}.`);
  process.exit(2);
}

const rows: Row[] = [];
for (const [name, section] of SECTIONS) {
  if (names.length === 0 || names.includes(name)) rows.push(...(await measure(name, section)));
}
const machine = `${cpus()[0].model.trim()}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`${machine}, ${process.platform}, Node ${process.versions.node}.\n\n${markdownTable(rows)}`);
process.exitCode = rows.some(({ result }) => result === 'missed' || result === 'failed') ? 1 : 0;
