// Loads the bundled program with the code cache that the build made, which spares most of the time to compile it.
// V8 refuses a cache from another version of Node, and then simply compiles the source.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Script } from 'node:vm';
import type * as Program from './program.js';

export function loadProgram(): typeof Program {
  const url = import.meta.url;
  return programIn(compile(url, readFileSync(new URL('commands.cache', url))), url);
}

/** The bundle that lies beside `url`. */
export function compile(url: string, cachedData?: Buffer): Script {
  return new Script(readFileSync(new URL('commands.js', url), 'latin1'), {
    filename: 'micc/commands.js',
    cachedData,
  });
}

export function programIn(script: Script, url: string): typeof Program {
  const bundled = { exports: {} };
  script.runInThisContext()(createRequire(url), url, bundled);
  return bundled.exports as typeof Program;
}
