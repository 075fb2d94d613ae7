// Loads the bundled program with the code cache that the build made, which spares most of the time to compile it.
// V8 refuses a cache from another version of Node, and then simply compiles the source.
import { readFileSync } from 'node:fs';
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
  // This file is always bundled as CommonJS, and `createRequire` would load Node's whole loader of ES modules.
  script.runInThisContext()(require, url, bundled);
  return bundled.exports as typeof Program;
}
