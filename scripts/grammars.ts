import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename } from 'node:path';

/** Compiles each grammar/NAME.ne to src/generated/NAME-grammar.ts. */
export function generateGrammars(): void {
  const nearleyc = createRequire(import.meta.url).resolve('nearley/bin/nearleyc.js');
  mkdirSync('src/generated', { recursive: true });
  for (const file of readdirSync('grammar').filter((name) => name.endsWith('.ne'))) {
    const code = execFileSync(process.execPath, [nearleyc, `grammar/${file}`], { encoding: 'utf8' });
    // nearley's own scaffolding does not pass `strict`; the actions that it calls are checked where they live.
    writeFileSync(`src/generated/${basename(file, '.ne')}-grammar.ts`, `// @ts-nocheck\n${code}`);
  }
}
