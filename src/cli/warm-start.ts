// Runs the bundled worker with the code cache that the build made, which spares most of the time to compile it.
// V8 refuses a cache from another version of Node, and then simply compiles the source.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Script } from 'node:vm';

const beside = (name: string): URL => new URL(name, import.meta.url);

const script = new Script(readFileSync(beside('commands.js'), 'latin1'), {
  filename: 'micc/commands.js',
  cachedData: readFileSync(beside('commands.cache')),
});
script.runInThisContext()(createRequire(import.meta.url), import.meta.url);
