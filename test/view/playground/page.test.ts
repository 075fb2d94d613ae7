import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { micc, scratch } from '../../support/cli.js';
import { openPlayground } from './browser.js';

const TRIANGLE = 'examples/triangle.mic';

const panesOf = (page) =>
  page.evaluate(() => {
    const all = (selector, read = (node) => node.textContent) =>
      Array.from(document.querySelectorAll(selector), read).join();
    return {
      tokens: all('.token', (token) => token.dataset.origin)
        .split(',')
        .sort()
        .join(),
      cells: all('#net-view .delta', (cell) => cell.dataset.fate),
      copies: all('#copies li'),
      reduct: all('#reduct-view text'),
      reductText: all('#reduct-text'),
      marking: all('#petri-view .mark', (mark) => mark.parentNode.id),
      solution: all('#molecules li').split(',').sort().join(),
    };
  });

test("the triangle's three marriages give three results in every pane", async (context) => {
  const { page, click, texts } = await openPlayground(context, [TRIANGLE]);
  expect(await texts('#choices button')).toEqual([
    'join A[].1 B[].2',
    'join A[].2 C[].1',
    'join B[].1 C[].2',
  ]);
  const start = await panesOf(page);
  const results = [];
  for (const choice of [0, 1, 2]) {
    await click(`#choices button >> nth=${choice}`);
    expect(await texts('#remarks li')).toEqual(['Dead: no marriage is possible.']);
    results.push(await panesOf(page));
    await click('#reset');
    expect(await panesOf(page)).toEqual(start);
  }
  for (const pane of Object.keys(start)) {
    expect(new Set([start, ...results].map((panes) => panes[pane])).size, pane).toBe(4);
  }
  expect(results[0]).toMatchObject({ tokens: 'C[].1,C[].2', cells: 'joined,joined,unmarried' });
});

test('the keyboard steps, goes back, chooses, plays and resets', async (context) => {
  const { page, press, texts } = await openPlayground(context, ['examples/gate.mic']);
  const step = async () => Number((await page.textContent('#position')).slice(5));
  for (const [key, expected] of [
    ['ArrowRight', 1],
    ['ArrowRight', 2],
    ['ArrowLeft', 1],
    ['r', 0],
    ['1', 1],
  ]) {
    await press(key);
    expect(await step(), key).toBe(expected);
  }
  await press('Space');
  expect(await texts('#history .step')).toEqual(['start', 'join Gate[].1 Key[].1', 'join A[].1 B[].1']);
  await press('Home');
  expect(await step()).toBe(0);
});

test('a token shows its origin and stacks, and can be moved', async (context) => {
  const { page, click, texts } = await openPlayground(context, ['examples/gate.mic']);
  const place = () => page.getAttribute('[data-origin="A[].1"]', 'style');
  const before = await place();
  await click('[data-origin="A[].1"]');
  expect((await texts('#token-card dd')).slice(0, 3)).toEqual(['A[].1', 'empty', 'empty']);
  await click('#token-card button');
  expect((await texts('#token-card dd')).slice(0, 3)).toEqual(['A[].1', 'p', 'empty']);
  expect(await place()).not.toBe(before);
});

test('a syntax error is shown in place, and goes when it is mended', async (context) => {
  const { page, type, click, texts } = await openPlayground(context, [TRIANGLE]);
  await type('net main(x, y) {\n  A: delta(w; x; _)\n  B: delta(w; y; _))\n}');
  expect(await texts('#problems .link')).toEqual(['3:20']);
  expect(await texts('.cm-lintRange-error')).toEqual([')']);
  await click('#problems .link');
  await page.keyboard.press('Delete');
  await click('#reset');
  expect(await texts('#problems li, .cm-lintRange-error')).toEqual([]);
  expect(await texts('#choices button')).toEqual(['join A[].1 B[].1']);
});

test.for([
  [TRIANGLE],
  ['examples/ring.mic', '-D', 'n=5', '--epsilon', '--depth', '3', '--stack', '17'],
  ['examples/handover.pi', '--unfold', '1'],
  ['examples/dining.pi', '-D', 'n=2'],
])("downloads equal the command line's output: %s", async (args, context) => {
  const { download } = await openPlayground(context, args);
  const stem = args[0].replace(/^examples\/|\.\w+$/g, '');
  for (const to of ['pnml', 'cham']) {
    expect(await download(to)).toEqual({
      name: `${stem}.${to}`,
      text: micc(['compile', ...args, '--to', to]).stdout,
    });
  }
  const wires = (svg) => svg.match(/<title>.*?<\/title>/g);
  expect(wires((await download('svg')).text)).toEqual(wires(micc(['draw', ...args]).stdout));
});

test('imports come along, and can be edited', async (context) => {
  const folder = scratch({
    'top.mic': 'import "parts/pair.mic"\nnet main() {}\nnet other() { P: pair() }',
    'parts/pair.mic': 'import "../end.mic"\nnet pair() { L: end(w)  R: end(w) }',
    'end.mic': 'net end(w) { delta(w; _; _) }',
  });
  const args = [join(folder, 'top.mic'), '--net', 'other'];
  const { page, click, type, download, texts } = await openPlayground(context, args);
  expect(await texts('#files button')).toEqual(['top.mic', 'parts/pair.mic', 'end.mic']);
  expect(await page.content()).not.toContain(folder);
  expect((await download('pnml')).text).toBe(micc(['compile', ...args]).stdout);
  await click('#files button >> nth=2');
  await type('net end(w) { delta(_, w; _, _; _, _) }');
  expect(await texts('#choices button')).toEqual(['join P/L[].2 P/R[].2']);
});

test('the switches change the rules and the bounds', async (context) => {
  const { click, fill, type, texts } = await openPlayground(context, ['test/cases/erase-then-join.mic']);
  expect(await texts('#choices button')).toHaveLength(1);
  await click('[name=epsilon]');
  expect(await texts('#choices button')).toContain('erase A[].2');
  await type(readFileSync('test/cases/split.mic', 'utf8'));
  expect(await texts('#choices button')).toEqual(['split A[].1']);
  await fill('[name=depth]', '0');
  expect(await texts('#remarks li')).toEqual(['Cut: the depth bound holds back split A[].1.']);
});

test('a process is told in its own terms, and its deadlock can be played', async (context) => {
  const { page, settle, click, texts } = await openPlayground(context, [TRIANGLE], { colorScheme: 'dark' });
  await page.selectOption('#projects', { label: 'philosophers.pi' });
  await settle();
  expect((await texts('#choices button'))[0]).toMatch(/take1!\(\), line \d+, meets take1\?\(\)/);
  await click('#verdict-list li:has-text("May deadlock") button');
  const [verdict, ...waiting] = await texts('#remarks li');
  expect(verdict).toBe('A deadlock.');
  expect(waiting.filter((line) => /^Phil.* waits at take/.test(line))).toHaveLength(3);
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(768);
});

test('a looping process shows its term and waiting prefixes, and goes round the loop of a counterexample', async (context) => {
  const { page, click, fill, press, texts } = await openPlayground(context, ['examples/impatient.pi']);
  expect(await texts('#sheet .waiting')).toEqual(['ask!()', 'ask?()']);
  await press('1');
  expect(await texts('#sheet .waiting')).toEqual(['reply?()', 'tau', 'reply!()']);
  expect((await texts('#term-lines li')).at(-1)).toBe('| reply!().Server(ask, reply)');
  expect(await page.locator('#petri-view .enabled').count()).toBe(2);

  await fill('#formula', 'AF enabled(replu)');
  await press('Enter');
  expect(await page.textContent('#mistake')).toContain('Did you mean `reply`?');
  await fill('#formula', 'AF deadlock');
  await press('Enter');
  expect(await texts('#answer-list .verdict')).toEqual(['no']);
  await click('#answer-list button');
  expect(await texts('#chart text.loop')).toEqual(['for ever']);
  await click('#step');
  await click('#step');
  expect(await texts('#chart .backing + text')).toEqual(['ask!()', 'reply!()', 'ask!()', 'reply!()']);
});

test('agents go by their names, and a witness of a formula takes the page off the net', async (context) => {
  const { page, click, fill, press, texts } = await openPlayground(context, [
    'examples/semaphore.mic',
    '--unfold',
    '1',
  ]);
  expect(await page.isVisible('#net-view')).toBe(true);
  await fill('#formula', 'EF count(Critical) == 1');
  await press('Enter');
  await click('#answer-list button');
  expect(await page.isChecked('[name=asNet]')).toBe(false);
  expect((await texts('#reduct-view .label')).join()).toMatch(/Critical/);
});

test('a drawing can be zoomed, dragged and enlarged, and the theme changed', async (context) => {
  const { page, click, press } = await openPlayground(context, [TRIANGLE]);
  const cell = () => page.locator('#net-view .shape').first().boundingBox();
  const fitted = await cell();
  await click('#net-view [title="Zoom in"]');
  const zoomed = await cell();
  expect(zoomed.width / fitted.width).toBeCloseTo(1.4, 1);
  await page.mouse.move(470, 120);
  await page.mouse.down();
  await page.mouse.move(570, 120, { steps: 5 });
  await page.mouse.up();
  expect((await cell()).x - zoomed.x).toBeCloseTo(100, 0);

  const width = async () => (await page.locator('#petri').boundingBox()).width;
  await click('#petri [title="Enlarge this pane"]');
  expect(await width()).toBeGreaterThan(1300);
  await press('Escape');
  expect(await width()).toBeLessThan(500);

  const ink = () =>
    page
      .locator('#net-view .label')
      .first()
      .evaluate((label) => getComputedStyle(label).fill);
  const light = await ink();
  await click('#theme');
  expect(await ink()).not.toBe(light);
});

test('markup in a comment or a file name stays text', async (context) => {
  const name = '<img src=x onerror=alert(1)>$&.mic';
  const text = `# </script><script>alert(2)</script><!-- <img src=y> {{script}} $'\n${readFileSync(TRIANGLE, 'utf8')}`;
  const { page, type, source, texts } = await openPlayground(context, [
    join(scratch({ [name]: text }), name),
  ]);
  expect(await source()).toBe(text);
  expect(await texts('#files button')).toEqual([name]);
  expect(await page.title()).toBe(`${name} · micc`);
  expect(await texts('#choices button')).toHaveLength(3);
  await type('import "<img src=z>"');
  expect((await texts('#problems li'))[0]).toContain('<img src=z>');
  expect(await page.locator('img[src]').count()).toBe(0);
});

test('a net that is too large to draw still runs', async (context) => {
  const { press, texts } = await openPlayground(context, ['examples/ring.mic', '-D', 'n=700']);
  expect((await texts('#net > .notice'))[0]).toContain('3,500 wires');
  expect((await texts('#petri .notice'))[0]).toContain('the limit for a drawing');
  await press('1');
  expect(await texts('#petri-text li')).toContainEqual(expect.stringContaining('unmarried'));
  expect(await texts('#copies .joined')).not.toEqual([]);
  expect(await texts('.verdict')).toEqual(['yes', 'no']);
});

test('a sketch is there while the layouts are tried, which can be cancelled', async (context) => {
  const { page, settle, fill, texts } = await openPlayground(context, ['examples/philosophers.mic']);
  // The largest table that may be drawn.
  await page.fill('[name=define]', 'n=105');
  await page.locator('#net[aria-busy=true] .cell >> nth=500').waitFor();
  await page.click('#cancel');
  await settle();
  expect(await texts('.notice')).toContain('Cancelled. Try again');
  await fill('[name=define]', 'n=2');
  expect(await texts('#choices button')).toHaveLength(2);
  expect(await texts('.notice:not(:empty)')).toEqual([]);
});
