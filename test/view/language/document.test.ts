import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { expect, test } from 'vitest';
import { grammarFile, textMateGrammar } from '../../../scripts/textmate.js';
import { diagnose, formatByName, isLanguage, LANGUAGES, SourceDocument } from '../../../src/index.js';

// `▸` is the cursor, and `◂` follows the name that it must lead to.
test.for([
  ['pi', 'def A(x) = c?(x◂).▸x!() | x!()'],
  ['pi', 'def A(x◂) = c?(x).x!() | ▸x!()'],
  ['pi', 'def A(x◂) = c?(x).x!() + d?().▸x!()'],
  ['pi', 'def A(x) = c?(x◂).do y := 1 + ▸x'],
  ['pi', 'def A(x) = c?(x◂).new d in d!() | ▸x!()'],
  ['pi', 'let n◂ = 2\ndef A = (let n = 1 in c!(n)) | c!(▸n)'],
  ['pi', 'main = ((( ▸B(\nidle def B◂(x) = 0'],
  ['pi', 'lossy fifo in◂ = 2\nmain = ▸in!(1'],
  ['pi', 'main = ask◂: tau.0\nunfair ▸ask'],
  ['mic', 'net a(▸w) { delta(w◂; _; _) }\nnet b(w) { eps(w) }'],
  ['mic', 'net a(w◂) { delta(▸w; _;'],
  ['mic', 'net a<n◂ = 2>() { for i in 0..▸n {'],
  ['mic', 'net a() { delta(x[▸i] for i◂ in 0..2; _; _) }'],
  ['mic', 'rule ▸Z(*) >< {\nagent Z◂(x)'],
  ['ccs', "A = a.▸B' +\nB'◂ = 0;"],
  ['cham', 'cham 1 symbols p◂ rule a(x) -> a(x ▸p'],
  ['cham', 'cham 1 rule a(x) -> b rule a(x◂) -> a(▸x)'],
])('a name leads to its definition in %s: %s', ([language, marked]) => {
  const source = new SourceDocument('f', marked.replace(/[▸◂]/g, ''), language);
  const found = source.definition(marked.replace('◂', '').indexOf('▸'));
  expect(found?.end).toBe(marked.replace('▸', '').indexOf('◂'));
});

test('completion offers what is in scope, and the words of formulas in a property only', () => {
  const at = (text) => new SourceDocument('f', text, 'pi').completions(text.length).map(({ name }) => name);
  const names = at('var turn = 0\ndef A(mine) = 0\ndef B(yours) = new c in wh');
  expect(names).toEqual(expect.arrayContaining(['turn', 'A', 'yours', 'c', 'when']));
  expect(names).not.toContain('mine');
  expect(names).not.toContain('leadsto');
  expect(at('main = 0\nproperty p = ')).toContain('leadsto');
  expect(at('main = 0 # wh')).toEqual([]);
});

test('every example is clean, and can be asked about wherever it is cut short', async () => {
  for (const name of readdirSync('examples').filter((file) => isLanguage(formatByName(file)))) {
    const text = readFileSync(`examples/${name}`, 'utf8');
    if (!text.includes('import "')) expect((await diagnose(text, { file: name })).errors, name).toEqual([]);
    for (let end = 0; end < text.length; end += 37) {
      const source = new SourceDocument(name, text.slice(0, end), formatByName(name));
      expect(() => [source.hover(end), source.definition(end), source.completions(end)]).not.toThrow();
    }
  }
});

test('the TextMate grammars are fresh, and VS Code’s engine reads them', async () => {
  await oniguruma.loadWASM(
    readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')),
  );
  const registry = new textmate.Registry({
    onigLib: Promise.resolve(oniguruma),
    loadGrammar: async (scope) => JSON.parse(readFileSync(grammarFile(scope.slice(7)), 'utf8')),
  });
  const lines = {
    mic: [
      'net network() { δ(x) } # net',
      { net: 'keyword', network: 'variable', δ: 'support', '# net': 'comment' },
    ],
    pi: ['def G = in!(1) property p = F', { def: 'keyword', G: 'entity', in: 'variable', F: 'keyword' }],
    ccs: ['set A-b = tau * c', { set: 'keyword', 'A-b': 'entity', tau: 'support', '* c': 'comment' }],
    cham: ['rule "a # b": 2 x', { rule: 'keyword', '"a # b"': 'string', 2: 'constant' }],
  };
  for (const language of LANGUAGES) {
    expect(readFileSync(grammarFile(language), 'utf8')).toBe(textMateGrammar(language));
    const [line, expected] = lines[language];
    const { tokens } = (await registry.loadGrammar(`source.${language}`)).tokenizeLine(line, null);
    const sorts = tokens.map((one) => [
      line.slice(one.startIndex, one.endIndex),
      one.scopes.at(-1).split('.')[0],
    ]);
    expect(Object.fromEntries(sorts)).toMatchObject(expected);
  }
});

test.for([
  ['semaphore.mic', 'Free >< Waiting, line 16', 'Free(other, *)'],
  ['sieve.cham', '2 eats 4', '"{x} eats'],
  ['cell.cham', 'burst [left]', '"burst'],
  ['triangle.mic', 'join B[].1 C[].2', 'B:'],
])('a step of %s leads to where it is written', ([name, step, expected]) => {
  const text = readFileSync(`examples/${name}`, 'utf8');
  const { start } = new SourceDocument(name, text, formatByName(name)).originOf(step);
  expect(text.slice(start, start + expected.length)).toBe(expected);
});
