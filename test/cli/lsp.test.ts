import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createProtocolConnection } from 'vscode-languageserver-protocol/node';
import { expect, onTestFinished, test } from 'vitest';
import { MAIN, scratch } from '../support/cli.js';

test('a client gets diagnostics, hovers, definitions and completions, also in text that does not parse', async () => {
  const folder = scratch({ 'my parts.mic': '# Takes anything.\nnet sink(w) { eps(w) }' });
  const uriOf = (name) => pathToFileURL(join(folder, name)).href;
  const server = spawn(process.execPath, [MAIN, 'lsp', '--stdio']);
  onTestFinished(() => void server.kill());
  const client = createProtocolConnection(server.stdout, server.stdin);
  const waiting = new Map();
  client.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) =>
    waiting.get(uri)?.(diagnostics),
  );
  client.listen();
  const diagnosticsOf = (name) => new Promise((resolve) => waiting.set(uriOf(name), resolve));
  const open = (name, text) => {
    const textDocument = { uri: uriOf(name), languageId: '', version: 1, text };
    void client.sendNotification('textDocument/didOpen', { textDocument });
    return diagnosticsOf(name);
  };
  const ask = (method, name, line, character) =>
    client.sendRequest(`textDocument/${method}`, {
      textDocument: { uri: uriOf(name) },
      position: { line, character },
    });
  const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });

  const { capabilities } = await client.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    capabilities: {},
  });
  expect(capabilities).toMatchObject({ hoverProvider: true, definitionProvider: true });

  const broken = await open('a.mic', 'import "my parts.mic"\r\nnet main(x) { sink(x)) }');
  expect(broken).toMatchObject([{ severity: 1, range: range(1, 21, 22) }]);
  expect((await ask('hover', 'a.mic', 1, 15)).contents.value).toBe(
    '```mic\nnet sink(w)\n```\n\nTakes anything.',
  );
  expect(await ask('definition', 'a.mic', 1, 15)).toEqual({
    uri: uriOf('my parts.mic'),
    range: range(1, 4, 8),
  });
  expect(await ask('completion', 'a.mic', 1, 14)).toContainEqual(expect.objectContaining({ label: 'sink' }));
  void client.sendNotification('textDocument/didChange', {
    textDocument: { uri: uriOf('a.mic'), version: 2 },
    contentChanges: [{ range: range(1, 21, 22), text: '' }],
  });
  expect(await diagnosticsOf('a.mic')).toEqual([]);

  // An import is read as the editor has it.
  const importer = diagnosticsOf('a.mic');
  await open('my parts.mic', 'net drain(w) { eps(w) }');
  expect(await importer).toMatchObject([{ code: 'unknown-net', range: range(1, 14, 18) }]);

  const lacking = await open('b.pi', 'def Idle = tau.Idle\nmain = Idle\nproperty p = AG count(Idel) == 1');
  expect(lacking).toMatchObject([{ message: expect.stringContaining('Did you mean `Idle`?') }]);
  expect(await open('c.ccs', 'A = a.B +;\nB = 0;')).toMatchObject([{ range: range(0, 9, 10) }]);
  expect((await ask('definition', 'c.ccs', 0, 6)).range).toEqual(range(1, 0, 1));
  expect(await open('d.cham', 'cham 1\nsymbols p\nrule a(p) ->')).toMatchObject([{ code: 'unexpected-end' }]);
  expect((await ask('hover', 'd.cham', 2, 7)).contents.value).toContain('symbols p');
  expect(await ask('hover', 'never-opened.pi', 0, 0)).toBeNull();

  await client.sendRequest('shutdown');
  void client.sendNotification('exit');
  expect((await once(server, 'exit'))[0]).toBe(0);
});
