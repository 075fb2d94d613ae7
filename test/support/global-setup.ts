import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { bundleCommand } from '../../scripts/command.js';

// Tests of the command line run today's source, whatever dist/ holds.
export default async function setup() {
  mkdirSync('node_modules/.cache', { recursive: true });
  const root = mkdtempSync(resolve('node_modules/.cache/micc-'));
  copyFileSync('package.json', join(root, 'package.json'));
  await bundleCommand(join(root, 'dist/cli'));
  process.env.MICC_MAIN = join(root, 'dist/cli/main.js');
  return () => rmSync(root, { recursive: true, force: true });
}
