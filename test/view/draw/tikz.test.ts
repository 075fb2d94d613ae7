import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  causesOf,
  drawEvents,
  drawNet,
  drawPetri,
  drawStates,
  readModel,
  transitionSystem,
} from '../../../src/index.js';
import { scratch } from '../../support/cli.js';
import { needTool } from '../../support/outside.js';
import { petriOf } from '../../support/petri.js';

const NAME = 'a_b & $c^2$ 100% #1 {\\end{document}} [δ] *é ~ → 哲 "q" <|>';

test('TikZ compiles by itself and inside a paper, whatever the names', async (context) => {
  const pdflatex = needTool(context, 'pdflatex');
  const format = 'tikz';
  const model = await readModel(readFileSync('examples/triangle.mic', 'utf8'));
  const petri = petriOf(
    { [NAME]: 2, q: 1 },
    { [`${NAME}.`]: [{ [NAME]: 2, q: 1 }, { q: 1 }], loop: [{ q: 1 }, { q: 1 }] },
  );
  const named = { kind: 'petri', source: '', petri };
  const cwd = scratch({
    'net.tex': await drawNet(model.net, { format }),
    'petri.tex': await drawPetri(petri, { format }),
    'states.tex': await drawStates(transitionSystem(named), { format }),
    'events.tex': drawEvents(causesOf(named).structure(), { format }),
    'triangle.tex': drawEvents(causesOf(model).structure(), { format }),
    'paper.tex': String.raw`\documentclass{article}\usepackage{tikz}\begin{document}\input net \input petri \input states \input events \end{document}`,
  });
  for (const file of ['paper.tex', 'triangle.tex']) {
    const { status, stdout } = spawnSync(pdflatex, ['-halt-on-error', '-no-shell-escape', file], {
      cwd,
      encoding: 'utf8',
    });
    expect({ status, stdout }).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Output written'),
    });
  }
});
