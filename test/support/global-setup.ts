import { mkdirSync, mkdtempSync, readdirSync, rmSync, copyFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';

// Tests of the command line run today's source, whatever dist/ holds.
export default async function setup() {
  mkdirSync('node_modules/.cache', { recursive: true });
  const root = mkdtempSync(resolve('node_modules/.cache/micc-'));
  const entryPoints = readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts') && !file.endsWith('.d.ts'))
    .map((file) => join('src', file));
  await build({ entryPoints, outdir: join(root, 'dist'), outbase: 'src', format: 'esm', target: 'node20' });
  copyFileSync('package.json', join(root, 'package.json'));
  process.env.MICC_MAIN = join(root, 'dist/cli/main.js');
  return () => rmSync(root, { recursive: true, force: true });
}
