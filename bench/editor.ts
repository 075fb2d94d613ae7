import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver-protocol/node';
import { example, MAIN } from './harness.js';
import { atMost, seconds, type Row } from './table.js';

const MOST_SECONDS = 0.1;
const ROUNDS = 3;

/** Each example is opened afresh in each round. Its time is that of its quickest, and a row has the slowest example's. */
export async function benchEditor(): Promise<Row[]> {
  const server = spawn(process.execPath, [MAIN, 'lsp', '--stdio']);
  const client = createProtocolConnection(server.stdout, server.stdin);
  const times = new Map<string, Map<string, number>>();
  try {
    client.listen();
    await client.sendRequest('initialize', { processId: null, rootUri: null, capabilities: {} });
    const names = readdirSync(example('')).filter((name) => /\.(mic|pi|ccs|cham)$/.test(name));
    for (let version = 1; version <= ROUNDS; version++) {
      for (const name of names) {
        const [uri, text] = [pathToFileURL(example(name)).href, readFileSync(example(name), 'utf8')];
        const measure = async (what: string, work: () => Promise<unknown>): Promise<void> => {
          const start = performance.now();
          assert.ok(await work(), `${what} of ${name}`);
          const own = times.get(what) ?? new Map<string, number>();
          times.set(
            what,
            own.set(name, Math.min(own.get(name) ?? Infinity, (performance.now() - start) / 1000)),
          );
        };
        await measure(
          'diagnostics',
          () =>
            new Promise((resolve) => {
              client.onNotification(
                'textDocument/publishDiagnostics',
                (found) => found.uri === uri && found.version === version && resolve(found),
              );
              void client.sendNotification('textDocument/didOpen', {
                textDocument: { uri, languageId: '', version, text },
              });
            }),
        );
        const position = { line: text.split('\n').length - 1, character: 0 };
        await measure('completion', () =>
          client.sendRequest('textDocument/completion', { textDocument: { uri }, position }),
        );
      }
    }
  } finally {
    server.kill();
  }
  return Array.from(times, ([what, own]) => {
    const slowest = Math.max(...own.values());
    return {
      name: `language server: ${what}, on the slowest example`,
      micc: seconds(slowest),
      against: seconds(MOST_SECONDS),
      ...atMost(slowest / MOST_SECONDS, 1),
    };
  });
}
