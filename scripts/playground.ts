import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { formatByName } from '../src/analysis/problem/readers.js';
import { DEFAULT_SETTINGS } from '../src/core/net/settings.js';
import type { Project } from '../src/view/session/project.js';
import { pastTheIndex } from './barrel.js';
import { noticesOf } from './notices.js';

const FOLDER = 'src/playground';

/** A worker reads these only when it needs them: see src/playground/libraries.ts. */
const LIBRARIES = ['@viz-js/viz', 'xmlbuilder2'];

/** The page takes the names of formats from the table of readers, and leaves the reading to its workers. */
const WITHOUT_READERS: Plugin = {
  name: 'without readers',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\./ }, ({ kind }) =>
      kind === 'dynamic-import' ? { external: true } : undefined,
    ),
};

/** Bundles the page, its worker, its styles and the examples into src/generated/playground.ts. */
export async function generatePlayground(): Promise<void> {
  const worker = await bundle(`${FOLDER}/worker.ts`, {
    // The solver is larger than all the rest of the page, which does without it.
    external: [...LIBRARIES, 'highs'],
    supported: { 'dynamic-import': false },
  });
  const libraries = await Promise.all(
    LIBRARIES.map(
      async (name) =>
        `<script data-library="${name}" type="text/plain">${inline(await bundle(name, { format: 'cjs' }))}</script>`,
    ),
  );
  const script = await bundle(`${FOLDER}/page/main.ts`, {
    plugins: [WITHOUT_READERS],
    define: {
      EXAMPLES: JSON.stringify(examples()),
    },
  });
  const boot = await bundle(`${FOLDER}/page/boot.ts`);
  const parts: Record<string, string> = {
    policy: contentPolicy([boot, script].map(inline)),
    style: `<style>${await bundle(`${FOLDER}/page/styles/index.css`)}</style>`,
    script: [
      `<script id="worker" type="text/plain">${inline(worker)}</script>`,
      `<script>${inline(boot)}</script>`,
      ...libraries,
      `<script>${inline(script)}</script>`,
    ].join(''),
  };
  const [before, after] = readFileSync(`${FOLDER}/page/index.html`, 'utf8')
    .split(/\s*\{\{project\}\}\s*/)
    .map((half) => half.replace(/(?:<!--)?\{\{(\w+)\}\}(?:-->)?/g, (_, name: string) => parts[name]));
  mkdirSync('src/generated', { recursive: true });
  writeFileSync(
    'src/generated/playground.ts',
    `export const BEFORE_PROJECT: string = ${JSON.stringify(before)};\n` +
      `export const AFTER_PROJECT: string = ${JSON.stringify(after)};\n`,
  );
}

async function bundle(entry: string, options: BuildOptions = {}): Promise<string> {
  const { outputFiles, metafile } = await build({
    format: 'iife',
    ...options,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    charset: 'utf8',
    write: false,
    metafile: true,
    plugins: [pastTheIndex(), ...(options.plugins ?? [])],
    logOverride: { 'empty-import-meta': 'silent' },
  });
  return outputFiles[0].text + noticesOf(metafile);
}

/** esbuild escapes `</script`. After `<!--`, an HTML parser would look past the script's real end. */
function inline(script: string): string {
  if (/[\0\r]/.test(script.split('/* Bundled here')[0]))
    throw new Error('An HTML parser would change this script.');
  return script.replaceAll('<!--', '\\x3c!--').replaceAll('\r', '');
}

/** Nothing may be fetched, and only these scripts may run. Graphviz compiles WebAssembly in a worker. */
function contentPolicy(scripts: readonly string[]): string {
  const hashes = scripts.map((script) => `'sha256-${createHash('sha256').update(script).digest('base64')}'`);
  return [
    "default-src 'none'",
    `script-src ${hashes.join(' ')} 'unsafe-eval'`,
    'worker-src blob:',
    "style-src 'unsafe-inline'",
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}

function examples(): Project[] {
  return readdirSync('examples')
    .sort()
    .flatMap((name): Project[] => {
      const format = formatByName(name);
      if (!format) return [];
      const files = [{ name, text: readFileSync(`examples/${name}`, 'utf8') }];
      return [{ format, files, settings: DEFAULT_SETTINGS }];
    });
}
