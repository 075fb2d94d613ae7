// The command line and the playground import only src/index.ts. Bundled as written, each would load the whole library
// at its start, so this plugin sends every such import straight to the module that defines it.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Plugin } from 'esbuild';

const INDEX_IMPORT = /^import \{([^}]*)\} from '(?:\.\.\/)+index\.js';/gm;

export function pastTheIndex(): Plugin {
  const homes = new Map<string, { module: string; name: string }>();
  for (const [, names, from] of readFileSync('src/index.ts', 'utf8').matchAll(
    /^export \{([^}]*)\} from '(.*)'/gm,
  )) {
    for (const [name, exported = name] of valuesIn(names))
      homes.set(exported, { module: resolve('src', from), name });
  }
  const direct = (statement: string, names: string): string =>
    valuesIn(names)
      .map(([exported, local = exported]) => {
        const home = homes.get(exported);
        if (!home) throw new Error(`src/index.ts does not export ${exported}.`);
        return `import { ${home.name} as ${local} } from ${JSON.stringify(home.module)};`;
      })
      .join(' ') + statement.replace(/[^\n]/g, '');
  return {
    name: 'past the index',
    setup: (bundler) =>
      bundler.onLoad({ filter: /src[\\/](cli|playground)[\\/].*\.ts$/ }, ({ path }) => ({
        contents: readFileSync(path, 'utf8').replace(INDEX_IMPORT, direct),
        loader: 'ts',
      })),
  };
}

/** The names in braces that are not types, each with what it is renamed to, if it is. */
function valuesIn(names: string): string[][] {
  return names
    .split(',')
    .map((name) => name.trim().split(/\s+as\s+/))
    .filter(([name]) => name !== '' && !name.startsWith('type '));
}
