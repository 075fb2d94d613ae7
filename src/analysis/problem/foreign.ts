// The files of other tools, known by how they start. They are looked for only in a file that could not be read.
import type { Diagnostic } from '../../base/errors/diagnostic.js';

interface ForeignFormat {
  /** What such a file is. */
  readonly name: string;
  /** They must all be found in the start of the file. */
  readonly signs: readonly RegExp[];
  readonly hint: string;
}

const TINA = "Tina's converter writes PNML: `ndrio -pnml FILE net.pnml`.";
const GREATSPN =
  'The GreatSPN editor opens it, and exports it as PNML. That drops priorities, so the net may have more runs there.';
const byApt = (format: string): string =>
  `APT writes PNML for a net: \`java -jar apt.jar pn_convert ${format} pnml FILE >net.pnml\`.`;

const FOREIGN_FORMATS: readonly ForeignFormat[] = [
  { name: 'a GreatSPN project', signs: [/<project[\s>]/, /<gspn[\s>]/], hint: GREATSPN },
  {
    name: 'a model of CPN Tools',
    signs: [/<workspaceElements[\s>]/],
    hint: 'CPN Tools 4 exports PNML for a net without colours. A coloured net must be unfolded first.',
  },
  { name: 'a net of Snoopy', signs: [/<Snoopy[\s>]/], hint: 'Export it from Snoopy as PNML.' },
  {
    name: 'a BPMN diagram',
    signs: [/<(\w{1,20}:)?definitions\s/, /omg\.org\/spec\/BPMN/],
    hint: 'ProM and PM4Py turn one into a Petri net, and write that as PNML.',
  },
  { name: "a net in GreatSPN's .net format", signs: [/^\|0\|/], hint: GREATSPN },
  { name: "the .def half of a net of GreatSPN's", signs: [/^\|256\s/], hint: GREATSPN },
  {
    name: "a net in Tina's .net format",
    signs: [
      /^[ \t]*(tr[ \t]+[\w{][^\n#=]{0,500}->|pl[ \t]+[\w{][^\n#,;]{0,200}\(\d+[KM]?\)[^\n;]{0,200}$)/m,
      /^\s*(net[ \t]+(\w+|\{.*\})[ \t\r]*\n|(tr|pl|lb|nt|pr)[ \t])/,
    ],
    hint: TINA,
  },
  {
    name: "a net in Tina's .ndr format",
    signs: [/^\s*[ptn] [\d.]+ [\d.]+ \S/, /^[pt] [\d.]+ [\d.]+ \S/m],
    hint: TINA,
  },
  {
    name: "a net in LoLA's format",
    signs: [/^\s*(\{[^}]*\}\s*|\/\*([^*]|\*(?!\/))*\*\/\s*)*PLACE(\s+[^\s=]|;)/],
    hint: byApt('lola'),
  },
  { name: "a file in APT's format", signs: [/^[ \t]*\.(type\s+(LPN|PN|LTS)|places)\b/m], hint: byApt('apt') },
  { name: "a net in petrify's format", signs: [/^\.graph\b/m], hint: byApt('petrify') },
  {
    name: 'a program of Inpla',
    signs: [/^[^\n{}]{0,300}><[^;{}]{0,300}(=>|\|)|^[^\n{}]{0,300}[\w)]\s*~\s*[\w([][^\n]{0,300}[;,]/m, /;/],
    hint: 'Declare each agent, as in `agent Add(x; y, r)`, and write a rule as `rule Add(*; y, r) >< Z(*) { r = y }`.',
  },
  {
    name: 'a Promela model',
    signs: [/^[ \t]*((active(\s*\[[^\]\n]{0,50}\])?\s+)?proctype\s+\w+\s*\(|init\s*\{|mtype\s*=?\s*\{)/m],
    hint: 'micc writes Promela for Spin, and reads none. Give it the file that this was compiled from, or write the model as a process (.pi).',
  },
];

/** The error for a file that starts like this, if it is another tool's. */
export function foreignFormatOf(head: string, file: string): Diagnostic | undefined {
  // Dropping all but ASCII makes it work on UTF-16 bytes too.
  const text = head.replace(/[^\t\n\r -~]+/g, '').replace(/^[ \t]*#.*/gm, '');
  if (/<(\w{1,20}:)?pnml[\s>]/.test(text)) return undefined;
  const format = FOREIGN_FORMATS.find(({ signs }) => signs.every((sign) => sign.test(text)));
  if (!format) return undefined;
  return {
    code: 'foreign-format',
    message: `This is ${format.name}, which micc does not read.`,
    location: { file, line: 1, column: 1 },
    hint: format.hint.replace('FILE', () => file),
  };
}
