// Refreshes out/ with the built command line.
import { execFileSync } from 'node:child_process';
import { SAMPLES } from './samples.js';

for (const [file, args] of Object.entries(SAMPLES)) {
  execFileSync(process.execPath, ['dist/cli/main.js', 'compile', ...args, '-o', `out/${file}`], {
    stdio: 'inherit',
  });
}
