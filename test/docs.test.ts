import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { MAIN, scratch } from './support/cli.js';

const PAGES = [
  'README.md',
  ...readdirSync('docs')
    .filter((file) => file.endsWith('.md'))
    .map((file) => `docs/${file}`),
];

/** Each `$ command` of a block, with the lines that follow it. */
const sessionOf = (block: string) =>
  block
    .split(/^\$ /m)
    .slice(1)
    .map((part) => part.trimEnd().split('\n'))
    .map(([command, ...output]) => ({ command, output }));

/** A line of `…` stands for any lines. */
function patternOf(lines: string[]) {
  const escape = (line: string) => line.replace(/[.*+?^${}()|[\]\\]/g, '\\$&');
  return new RegExp(
    `^${lines.map((line) => (line.trim() === '…' ? '(?:.*\\n)*?' : `${escape(line)}\\n`)).join('')}\\n*$`,
  );
}

const anchorsOf = (page: string) =>
  [...readFileSync(page, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\d -]/gu, '')
      .replaceAll(' ', '-'),
  );

describe.for(PAGES)('%s', (page) => {
  const text = readFileSync(page, 'utf8');
  const sessions = [...text.matchAll(/^```console\n(.*?)^```/gms)].map(([, block]) => sessionOf(block));

  // A block that starts with a file's name, as a comment, is a file for the reader to save.
  const listings = [...text.matchAll(/^```\n(# (\S+\.(?:pi|mic))\n.*?)^```/gms)].map(([, body, name]) => [
    name,
    body,
  ]);

  test.for(sessions.map((session) => ({ session, first: session[0].command })))(
    '$first',
    async ({ session }) => {
      const cwd = scratch(Object.fromEntries(listings));
      for (const folder of ['docs', 'examples', 'out'])
        cpSync(folder, join(cwd, folder), { recursive: true });
      for (const { command, output } of session) {
        const script = `exec 2>&1; micc() { "$NODE" "$MAIN" "$@"; }; ${command.replace(/^npx micc/, 'micc')}`;
        const env = { ...process.env, NODE: process.execPath, MAIN };
        expect(spawnSync('sh', ['-c', script], { cwd, env, encoding: 'utf8' }).stdout, command).toMatch(
          patternOf(output),
        );
      }
      // A picture that the page both draws and shows must be the same; `npm test -- -u` refreshes it.
      for (const picture of readdirSync(cwd).filter((file) => text.includes(`(images/${file})`)))
        await expect(readFileSync(join(cwd, picture), 'utf8')).toMatchFileSnapshot(
          `../docs/images/${picture}`,
        );
    },
  );

  test('names source files that exist', () => {
    const paths = [...text.matchAll(/`((?:src|test|bench|examples|out|scripts)\/[\w./-]*)`/g)].map(
      ([, path]) => path,
    );
    expect(paths.filter((path) => !existsSync(path))).toEqual([]);
  });

  test('links to headings that exist', () => {
    const links = [...text.matchAll(/\]\(([\w./-]*)#([^)]+)\)/g)];
    const broken = links.filter(
      ([, file, anchor]) => !anchorsOf(file ? join(dirname(page), file) : page).includes(anchor),
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  });

  test('links to files that exist', () => {
    const prose = text.replace(/^```.*?^```/gms, '').replace(/`[^`]*`/g, '');
    const links = [...prose.matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, link]) =>
      join(dirname(page), link),
    );
    expect(links.filter((link) => !existsSync(link))).toEqual([]);
  });
});
