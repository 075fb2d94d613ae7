// Refreshes out/ with the built command line, and the pictures in docs/images/.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { IMAGES } from './images/images.js';
import { SAMPLES } from './samples.js';

for (const [file, args] of Object.entries(SAMPLES)) {
  execFileSync(process.execPath, ['dist/cli/main.js', 'compile', ...args, '-o', `out/${file}`], {
    stdio: 'inherit',
  });
}
for (const [file, draw] of Object.entries(IMAGES)) writeFileSync(`docs/images/${file}`, await draw());
