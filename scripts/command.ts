import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import { pastTheIndex } from './barrel.js';
import { noticesOf } from './notices.js';

const MODULE_PRELUDE = `'use strict'; const moduleUrl = require('node:url').pathToFileURL(__filename);\n`;

/**
 * Bundles the command line into `folder`, as CommonJS, which starts much sooner than separate ES modules.
 * What only a few commands need stays outside, and is loaded on use.
 */
export async function bundleCommand(folder: string): Promise<void> {
  const write = (name: string, content: string | Buffer, mode?: number): void =>
    writeFileSync(join(folder, name), content, { mode });
  mkdirSync(folder, { recursive: true });
  write('package.json', '{ "type": "commonjs" }\n');
  write('main.js', (await bundle('src/cli/main.ts')).replace('\n', `\n${MODULE_PRELUDE}`), 0o755);
  write('worker.js', MODULE_PRELUDE + (await bundle('src/cli/worker.ts')));
  write('page.js', await bundle('src/generated/playground.ts'));

  const commands = inAscii(await bundle('src/cli/program.ts'));
  write('commands.js', `(function (require, moduleUrl, module) {\n${commands}})`);
  // V8 caches only the functions that have run, so the cache is made by a process that has run some commands.
  execFileSync(process.execPath, ['-', resolve(folder)], { input: await bundle('scripts/warm-up.ts') });
}

async function bundle(entry: string): Promise<string> {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'node20',
    supported: { 'dynamic-import': false },
    write: false,
    metafile: true,
    external: [
      '@viz-js/viz',
      'xmlbuilder2',
      'cli-progress',
      'vscode-languageserver',
      'vscode-languageserver-textdocument',
      'highs',
    ],
    define: { 'import.meta.url': 'moduleUrl' },
    plugins: [
      pastTheIndex(),
      {
        // Commander loads this only to run subcommands that are programs, which micc has none of.
        name: 'no child processes',
        setup(bundler) {
          bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer, path }) =>
            importer.includes('commander') ? { path, namespace: 'empty' } : undefined,
          );
          bundler.onLoad({ filter: /^/, namespace: 'empty' }, () => ({ contents: '' }));
        },
      },
      {
        name: 'page',
        setup: (bundler) =>
          bundler.onResolve({ filter: /generated\/playground\.js$/ }, () => ({
            path: './page.js',
            external: true,
          })),
      },
    ],
  });
  return outputFiles[0].text + noticesOf(metafile);
}

/** ASCII is read without decoding. esbuild escapes strings already, which leaves regular expressions and comments. */
function inAscii(code: string): string {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}
