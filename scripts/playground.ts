import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { build, type BuildOptions } from 'esbuild';
import { formatByName } from '../src/analysis/problem/readers.js';
import { DEFAULT_SETTINGS } from '../src/core/net/settings.js';
import type { Project } from '../src/view/session/project.js';
import { pastTheIndex } from './barrel.js';
import { noticesOf } from './notices.js';

const FOLDER = 'src/playground';

/** Bundles the page, its worker, its styles and the examples into src/generated/playground.ts. */
export async function generatePlayground(): Promise<void> {
  const worker = await bundle(`${FOLDER}/worker.ts`);
  const script = await bundle(`${FOLDER}/page/main.ts`, {
    define: {
      WORKER_SOURCE: JSON.stringify(worker),
      EXAMPLES: JSON.stringify(examples()),
    },
  });
  // esbuild escapes `</script`. After this one, an HTML parser would look past the script's real end.
  const inline = script.replaceAll('<!--', '\\x3c!--');
  const parts: Record<string, string> = {
    policy: contentPolicy(inline),
    style: `<style>${await bundle(`${FOLDER}/page/styles/index.css`)}</style>`,
    script: `<script>${inline}</script>`,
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
    ...options,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    charset: 'utf8',
    format: 'iife',
    write: false,
    metafile: true,
    plugins: [pastTheIndex()],
    // The solver is larger than all the rest of the page.
    external: ['highs'],
    logOverride: { 'empty-import-meta': 'silent' },
  });
  return outputFiles[0].text + noticesOf(metafile);
}

/** Nothing may be fetched, and one script may run. Graphviz compiles WebAssembly in a worker. */
function contentPolicy(script: string): string {
  const hash = createHash('sha256').update(script).digest('base64');
  return [
    "default-src 'none'",
    `script-src 'sha256-${hash}' 'unsafe-eval'`,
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
