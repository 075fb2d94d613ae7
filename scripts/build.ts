// Builds dist/: the library as separate modules with their types, and the command as a bundle.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { bundleCommand } from './command.js';

const remove = (path: string): void => rmSync(path, { recursive: true, force: true });

remove('dist');
execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')], {
  stdio: 'inherit',
});
['dist/cli', 'dist/playground'].forEach(remove);
await bundleCommand('dist/cli');
