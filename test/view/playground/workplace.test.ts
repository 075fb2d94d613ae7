import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { micc, scratch } from '../../support/cli.js';
import { openPlayground } from './browser.js';

const TWO_STEPS = 'def A = a!().b!().0\ndef B = a?().b?().0\nmain = A | B\nproperty fine = AG not deadlock\n';

test('an empty page takes any language, and work outlasts a reload and travels as a link', async (context) => {
  const { page, settle, click, fill, type, press, texts, source } = await openPlayground(context, []);
  expect([await source(), await texts('#problems li')]).toEqual(['', []]);
  await type('net main() { A: delta(w; _; _)  B: delta(w; _; _) }');
  expect(await texts('#choices button')).toEqual(['join A[].1 B[].1']);

  await click('#new');
  await fill('#file-name', 'mine.txt');
  await press('Enter');
  expect(await page.isVisible('#naming')).toBe(true);
  await fill('#file-name', 'mine.ccs');
  await press('Enter');
  expect(await texts('#choices button')).toEqual(['Machine: coin']);
  await type(TWO_STEPS);
  await click('#rename');
  await fill('#file-name', 'mine.pi');
  await press('Enter');
  await fill('#formula', 'EF enabled(b)');
  await page.reload();
  await settle();
  expect([await page.title(), await source()]).toEqual(['mine.pi · micc', TWO_STEPS]);
  expect(await texts('[label="Your files"] option')).toEqual(['untitled (edited)', 'mine.pi']);

  await click('#link');
  await page.waitForSelector('#sharing[open]');
  const link = await page.inputValue('#address');
  await page.evaluate(() => localStorage.clear());
  await page.goto('about:blank');
  await page.goto(link);
  await page.waitForFunction(() => document.title.startsWith('mine.pi'));
  await settle();
  expect(await texts('#answer-list .question')).toEqual(['EF enabled(b)', 'fine']);
  await page.goto(link.slice(0, -9));
  await page.waitForSelector('#bar .notice:has-text("damaged")');

  const folder = scratch({
    'end.mic': 'net end(w) { delta(w; _; _) }',
    'top.mic': 'import "lib/end.mic"\nnet main() { L: end(w)  R: end(w) }',
  });
  await page.setInputFiles('#picker', [join(folder, 'end.mic'), join(folder, 'top.mic')]);
  await page.waitForSelector('#choices :text("join L[].1 R[].1")');
});

test('a broken file opens, and edits do not hide a newer version of it', async (context) => {
  const file = join(scratch({ 'a.pi': 'main = a!(' }), 'a.pi');
  const { page, path, settle, type, texts, source } = await openPlayground(context, [file]);
  expect(await texts('#problems .link')).toContain('1:11');
  await type('main = tau');
  writeFileSync(file, '');
  expect(micc(['view', file, '-o', path]).status).toBe(0);
  await page.reload();
  await settle();
  expect([await source(), await texts('[label="Your files"] option')]).toEqual(['', ['a.pi', 'a.pi']]);
});

test('the editor colours, completes and explains, and a step leads to its line', async (context) => {
  const { page, click, type, press, texts, source } = await openPlayground(context, ['examples/peterson.pi']);
  expect(await texts('.tok-keyword')).toEqual(expect.arrayContaining(['def', 'when', 'var']));
  await page.hover('.tok-typeName >> text=Wait');
  expect(await page.textContent('.cm-tooltip .card')).toContain('def Wait(me)');
  await click('#choices button');
  expect(await texts('.pointed')).toEqual(['def Idle(me) = ask: tau.']);

  await type('def Server = tau\nmain = ');
  await page.keyboard.type('Ser');
  await page.click('.cm-completionLabel:has-text("Server")');
  expect(await source()).toBe('def Server = tau\nmain = Server');
  await press('F12');
  expect(
    await page.evaluate(() => getSelection().anchorNode.parentElement.closest('.cm-line').textContent),
  ).toBe('def Server = tau');
});

test('the page never answers about another text, and no control is stuck or acts twice', async (context) => {
  const file = join(scratch({ 'a.pi': `let n = 1\n${TWO_STEPS}` }), 'a.pi');
  const { page, settle, click, fill, type, press, texts } = await openPlayground(context, [file]);
  const position = () => page.textContent('#position');

  await page.dblclick('#choices button', { delay: 150 });
  await settle();
  expect(await position()).toBe('step 1');
  await page.focus('#choices button');
  await press('ArrowLeft');
  await press('Enter');
  await press('Enter');
  expect(await position()).toBe('step 2');

  await fill('#formula', 'AG (');
  await press('Enter');
  expect(await page.textContent('#mistake')).toContain('stops short');
  expect(await texts('#answer-list .question')).toEqual(['fine']);
  await fill('#formula', 'EF enabled(a)');
  await press('Enter');
  await click('#answer-list button');
  expect(await texts('#history button')).toEqual(['start']);

  await fill('[name=define]', 'n 4');
  expect(await page.textContent('#options .notice')).toContain('Write parameters as n=4');
  await click('[name=asNet]');
  expect(await page.isVisible('#net-view')).toBe(true);
  await click('[name=asNet]');

  await type('def A = tau.A\nmain = A');
  await click('#step');
  await page.keyboard.press('Space');
  await page.waitForSelector('#position:text-matches("step [3-9]")');
  expect(await page.textContent('#play')).toBe('Pause');
  await press('Space');
  expect(await page.textContent('#play')).toBe('Play');

  await type('main = (');
  await click('#ask button');
  expect(await texts('.verdict, #choices button')).toEqual([]);
  expect(await page.textContent('#formulas .notice')).toContain('has an error');
});

test('each round of a loop is drawn on the same threads, and a transition is asked about as it is shown', async (context) => {
  const folder = scratch({
    'twins.pi': 'def A = a!().A\ndef S = a?().S\nmain = A | A | S',
    'twins.pnml': readFileSync('test/cases/faults/same-name-witness.pnml', 'utf8'),
  });
  const { page, settle, click, fill, press, texts } = await openPlayground(context, [
    join(folder, 'twins.pi'),
  ]);
  await click('#verdict-list button');
  await click('#step');
  const arrows = await page.$$eval('#chart .step .arrow', (all) => all.map((arrow) => arrow.getBBox().x));
  expect(arrows).toEqual([arrows[0], arrows[0]]);

  await page.setInputFiles('#picker', join(folder, 'twins.pnml'));
  await page.waitForSelector('[data-kind=petri]');
  await settle();
  const [shown] = await texts('#choices button');
  expect(shown).toMatch(/ \(\w+\)$/);
  await fill('#formula', `enabled("${shown}")`);
  await press('Enter');
  expect(await texts('#answer-list .verdict')).toEqual(['yes']);
});

test('an option that is hidden has no effect, and each encoding can be downloaded', async (context) => {
  const { page, click, download } = await openPlayground(context, ['examples/handover.pi', '--unfold', '1']);
  await click('[name=asNet]');
  const compiled = (encoding) => micc(['compile', 'examples/handover.pi', '--encoding', encoding]).stdout;
  expect((await download('pnml')).text).toBe(compiled('folded'));
  await page.selectOption('#encoding', 'causal');
  expect((await download('pnml')).text).toBe(compiled('causal'));
  await page.selectOption('#encoding', 'coloured');
  expect((await download('cham')).text).toBe(
    micc(['compile', 'examples/handover.pi', '--coloured', '--to', 'cham']).stdout,
  );
});

test('variables, causes and fairness are shown, and a click fires a transition', async (context) => {
  const { page, settle, click, texts } = await openPlayground(context, ['examples/peterson.pi']);
  await click('#causes .fold');
  for (let step = 0; step < 2; step++) await click('#petri-view .enabled >> nth=0');
  expect(await page.textContent('#position')).toBe('step 2');
  expect(await page.locator('#causes-view .event').count()).toBe(2);
  expect(await texts('#variables li')).toEqual(['flag[0] = 1', 'flag[1] = 0', 'turn = 0']);
  expect(await page.textContent('#answer-list')).toContain('Assuming fair threads; unfair ask.');
  await page.fill('#formula', 'G F count(Critical) == 1');
  await page.selectOption('#fairness', 'none');
  await settle();
  expect(await texts('#answer-list .verdict')).toEqual(['no', 'yes', 'yes']);
  expect(await page.textContent('#answer-list')).toContain('Assuming unfair ask.');
});

test('panes resize and collapse, and drawings follow the run at a size that can be read', async (context) => {
  const { page, click } = await openPlayground(context, ['examples/philosophers.mic']);
  const smallestText = (view) =>
    page.$$eval(`${view} text[font-size]`, (all) =>
      Math.min(
        ...all.map(
          (text) => text.getAttribute('font-size') * Math.hypot(text.getScreenCTM().a, text.getScreenCTM().b),
        ),
      ),
    );
  for (const view of ['#net-view', '#reduct-view', '#petri-view'])
    expect(await smallestText(view), view).toBeGreaterThanOrEqual(10);

  await click('#reduct-view [title="Zoom in"]');
  const zoomed = await smallestText('#reduct-view');
  await click('#choices button >> nth=-1');
  expect(await smallestText('#reduct-view')).toBeCloseTo(zoomed, 1);
  const frame = await page.locator('#net-view').boundingBox();
  const married = await page.$$eval('[data-fate=joined]', (all) =>
    all.map((cell) => cell.getBoundingClientRect().toJSON()),
  );
  const isSeen = ({ x, y, right, bottom }) =>
    x > frame.x && y > frame.y && right < frame.x + frame.width && bottom < frame.y + frame.height;
  expect(married.filter(isSeen)).not.toEqual([]);

  const width = async () => (await page.locator('#net').boundingBox()).width;
  const [before, bar] = [await width(), await page.locator('main > .splitter').first().boundingBox()];
  await page.mouse.move(bar.x + 4, 300);
  await page.mouse.down();
  await page.mouse.move(bar.x - 96, 300, { steps: 3 });
  await page.mouse.up();
  expect((await width()) - before).toBeCloseTo(100, -1);
  for (const pane of ['reduct', 'petri', 'solution']) await click(`#${pane} .fold`);
  expect(await width()).toBeGreaterThan(before + 300);
});
