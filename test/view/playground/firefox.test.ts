// Playwright drives only its own build of Firefox. Puppeteer drives the one that people have.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launch } from 'puppeteer-core';
import { expect, onTestFinished, test } from 'vitest';
import { micc, scratch } from '../../support/cli.js';
import { needTool } from '../../support/outside.js';

test('in Firefox the page starts from a file, keeps an edit, and downloads', async (context) => {
  const executablePath = needTool(context, 'firefox-esr');
  const folder = scratch();
  micc(['view', 'examples/triangle.mic', '-o', join(folder, 'page.html')]);
  const extraPrefsFirefox = { 'browser.download.folderList': 2, 'browser.download.dir': folder };
  const browser = await launch({ browser: 'firefox', executablePath, extraPrefsFirefox, timeout: 120_000 });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  await page.setViewport({ width: 1366, height: 768 });
  await page.goto(pathToFileURL(join(folder, 'page.html')).href);
  await page.type('#source', '# Mine.\n');
  await page.reload();
  await page.waitForSelector('#petri-view .enabled');
  expect(await page.$eval('.cm-line', (line) => line.textContent)).toBe('# Mine.');
  await page.click('#choices button');
  await page.waitForSelector('#remarks li');
  await page.click('[data-format=pnml]');
  await expect
    .poll(() => readFileSync(join(folder, 'triangle.pnml'), 'utf8'), { timeout: 60_000 })
    .toBe(readFileSync('out/triangle.pnml', 'utf8'));
});
