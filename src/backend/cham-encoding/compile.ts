// Writes a net's token machine as a chemical abstract machine (Berry and Boudol, 1992). Tokens are molecules, wires
// name their species, married statuses are catalysts, and each unmarried copy is a membrane round its tokens.
import { LimitError } from '../../base/errors/errors.js';
import type { Model } from '../../core/model.js';
import type { Net } from '../../core/net/net.js';
import { SYMBOLS } from '../../core/net/port-names.js';
import { CellRules, JOIN_RULE } from './cell-rules.js';
import { commentLines } from '../cham-format/layout.js';
import { sourceWireNamer } from './molecules.js';
import { COMPILED_HEADING, VERSION } from '../cham-format/spelling.js';
import { MAX_PORT_PAIRS, NARROW_ARITY } from '../cham/limits.js';

const LEGEND = `#   w+(o, s, t), w-(o, s, t)  a token on wire w, going one way or the other: its origin, γ-stack and δ-stack
#   copy(A, u, L) { … }       the unmarried copy of A at address u, with live ports L, round its tokens
#   single(o, i, x)           in that membrane: port i is named o, and tokens of species x face it
#   joined(A, u, i, L)        that copy has joined at port i, and the ports L lost
`;

const SPLIT_LEGEND = `#   split(A, u, i, L)         that copy has split at port i, with live ports L
#   gamma(x)                  tokens of species x face the principal port of a γ
`;

const EPSILON_LEGEND = `#   erased(A, u, i)           that copy has had port i erased
#   dropped(A, u, k)          that copy has lost its port bk to an erasure
`;

const JOIN = `
# Two tokens that face each other's ports join. Both membranes dissolve, and the siblings go with them.
${JOIN_RULE}
`;

/** The text of the net's chemical abstract machine, piece by piece. It does not depend on the bounds. */
export function* chamChunks({ source, net, settings: { epsilon } }: Model): Generator<string> {
  checkWidth(net);
  const wireName = sourceWireNamer(net);
  const rules = new CellRules(net, epsilon, wireName);
  const splits = [...net.cells('delta')].some((cell) => rules.splits(cell));
  yield `cham ${VERSION}\n\n`;
  yield `${commentLines(`${COMPILED_HEADING} ${source}, ${epsilon ? 'with' : 'without'} the ε rules.`)}\n#\n`;
  yield LEGEND + (splits ? SPLIT_LEGEND : '') + (epsilon ? EPSILON_LEGEND : '');
  // A bound on a variable that no rule has would draw a warning.
  yield `\nopposites p, q\n${splits ? 'bound depth: u\n' : ''}${rules.hasMoves() ? 'bound stack: s, t\n' : ''}`;
  if (rules.traffic.joins) yield JOIN;
  for (let cell = 0; cell < net.cellCount; cell++) {
    let heading: string | undefined;
    for (const statement of rules.statements(cell)) {
      if (heading === undefined) yield (heading = `\n${commentLines(describeCell(net, cell, wireName))}\n`);
      yield `${statement}\n`;
    }
  }
  yield '\nend\n';
}

function checkWidth(net: Net): void {
  let pairs = 0;
  for (const cell of net.cells('delta')) {
    if (net.arity(cell) > NARROW_ARITY) pairs += net.arity(cell) ** 2;
    if (pairs <= MAX_PORT_PAIRS) continue;
    throw new LimitError({
      code: 'cham-too-large',
      message: `${net.label(cell)}, a δ${net.arity(cell)}, takes the chemical machine past the limit of ${MAX_PORT_PAIRS.toLocaleString('en')} pairs of ports in wide cells.`,
      hint: 'Compile to PNML instead, or build the wide cells from narrower ones.',
    });
  }
}

/** The cell as a .mic file has it. One with no label goes by its kind and its number. */
function describeCell(net: Net, cell: number, wireName: (port: number) => string): string {
  const arity = net.arity(cell);
  let ports = wireName(net.firstPort(cell));
  for (let offset = 1; offset < net.portsIn(cell); offset++) {
    const startsGroup = net.kind(cell) === 'gamma' ? offset === 1 : offset % arity === 0;
    ports += (startsGroup ? '; ' : ', ') + wireName(net.firstPort(cell) + offset);
  }
  const name = net.label(cell) || SYMBOLS[net.kind(cell)] + (cell + 1);
  return `${name}: ${net.kind(cell)}(${ports})`;
}
