import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { micc, scratch } from '../../support/cli.js';
import { needTool } from '../../support/outside.js';

const QUIET = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
];

let browser;
afterAll(async () => (await browser)?.close());

/** Has `micc view` write a page, and opens it from disk. The test fails if the page complains or uses the network. */
export async function openPlayground(context, args, options = {}) {
  const executablePath = needTool(context, 'chromium');
  const file = join(scratch(), 'page.html');
  expect(micc(['view', ...args, '-o', file])).toMatchObject({ status: 0 });
  browser ??= chromium.launch({ executablePath, args: QUIET });
  const page = await (await browser).newPage({ viewport: { width: 1366, height: 768 }, ...options });
  page.setDefaultTimeout(120_000);

  const trouble = [];
  page.on('console', (message) => trouble.push(message.text()));
  page.on('pageerror', (error) => trouble.push(String(error)));
  page.on('dialog', (dialog) => trouble.push(dialog.message()) && dialog.dismiss());
  const url = pathToFileURL(file).href;
  const isLocal = (address) => /^(blob|data):/.test(address) || address.split('#')[0] === url;
  page.on('request', (request) => isLocal(request.url()) || trouble.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(trouble).toEqual([]);
  });

  const settle = () => page.waitForFunction(() => !document.querySelector('[aria-busy=true]'));
  await page.goto(url);
  await settle();
  return {
    page,
    path: file,
    settle,
    source: () =>
      page.$$eval('.cm-line', (lines) =>
        lines.map((line) => (line.querySelector('.cm-placeholder') ? '' : line.textContent)).join('\n'),
      ),
    /** Replaces the text in the editor. */
    async type(text) {
      await page.focus('#source');
      await page.keyboard.press('ControlOrMeta+A');
      await page.keyboard.press('Delete');
      await page.keyboard.insertText(text);
      await page.waitForFunction(() => document.querySelector('.cm-placeholder') === null);
      await settle();
    },
    texts: (selector) => page.locator(selector).allTextContents(),
    async click(selector) {
      await page.click(selector);
      await settle();
    },
    async press(key) {
      await page.keyboard.press(key);
      await settle();
    },
    async fill(selector, text) {
      await page.fill(selector, text);
      await settle();
    },
    async download(format) {
      const [download] = await Promise.all([
        page.waitForEvent('download'),
        page.click(`[data-format=${format}]`),
      ]);
      return { name: download.suggestedFilename(), text: readFileSync(await download.path(), 'utf8') };
    },
  };
}
