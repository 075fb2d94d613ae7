import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { LimitError } from '../../../src/base/errors/errors.js';
import { scratch } from '../../support/cli.js';
import { pnml, refusal, summary, withParts } from './documents.js';

/** The padding takes the name past the bytes that are read to find the encoding. */
const named = (name: string, encoding?: string) =>
  (encoding ? `<?xml version="1.0" encoding="${encoding}"?>` : '') +
  pnml(`<!--${' '.repeat(600)}-->\n<place id="p"><name><text>${name}</text></name></place>`);
const utf8 = (text: string) => Buffer.from(text);
const latin1 = (text: string) => Buffer.from(text, 'latin1');
const utf16le = (text: string) => Buffer.from(text, 'utf16le');
const utf16be = (text: string) => utf16le(text).swap16();
const bytewise = (bytes: Uint8Array) => Array.from(bytes, (byte) => Uint8Array.of(byte));

describe('encodings', () => {
  const name = 'é哲𝔸\uFFFD';
  test.for([
    ['UTF-8', utf8(named(name)), name],
    ['UTF-8 with a byte-order mark', utf8(`\uFEFF${named(name, 'ISO-8859-1')}`), name],
    ['UTF-8 that says it is UTF-16', utf8(named(name, 'utf-16')), name],
    ['UTF-16LE with a byte-order mark', utf16le(`\uFEFF${named(name, 'UTF-8')}`), name],
    ['UTF-16BE with a byte-order mark', utf16be(`\uFEFF${named(name, 'UTF-16')}`), name],
    ['UTF-16LE without one', utf16le(named(name)), name],
    ['UTF-16BE without one', utf16be(named(name)), name],
    ['ISO-8859-1', latin1(named('caf\xE9', 'ISO-8859-1')), 'café'],
    ['Windows-1252', latin1(named('\x80', 'Cp1252')), '€'],
    ['Windows-1251', latin1(named('\xE4\xE0', 'windows-1251')), 'да'],
    ['Shift JIS', latin1(named('\x82\xA0', 'Shift_JIS')), 'あ'],
    ['ASCII with references', latin1(named('&#233;&amp;amp;', 'ASCII')), 'é&amp;'],
    ['CRLF, tabs and no-break spaces', utf8(named('a').replaceAll('\n', '\r\n\t\u00A0')), 'a'],
  ])('%s, whole or a byte at a time', ([, bytes, expected]) => {
    expect(summary([bytes])).toBe(`${expected}=0`);
    expect(summary(bytewise(bytes))).toBe(`${expected}=0`);
  });

  test('a code page that is not declared is not guessed', () => {
    for (const bytes of [latin1(named('caf\xE9s')), latin1(named('caf\xE9s', 'UTF-8'))]) {
      for (const input of [[bytes], bytewise(bytes)]) {
        expect(refusal(input)).toMatchObject({
          at: '3:30',
          message: expect.stringContaining('legacy code page'),
        });
      }
    }
  });

  test.for([
    ['EBCDIC-X', latin1(named('a', 'EBCDIC-X'))],
    ['UTF-32', Uint8Array.of(0xff, 0xfe, 0, 0, 0x3c, 0, 0, 0)],
    ['compressed', gzipSync(named('a'))],
    ['middle of a character', utf16le(named('a')).subarray(0, 101)],
    ['a no-break space, U+00A0', utf8(pnml('<place\u00A0id="p"/>'))],
    ['empty', utf8('')],
    ['does not start with an XML element', utf8('net main() {}')],
    [':2:3: error: The file does not start', utf8('\n  net main<n>() {\n}\n')],
  ])('the message says "%s"', ([words, bytes]) => {
    expect(refusal([bytes]).message).toContain(words);
  });
});

describe('entities', () => {
  test('an external one is not fetched', () => {
    const url = pathToFileURL(join(scratch({ 'name.txt': 'fetched' }), 'name.txt'));
    const { code, message } = refusal(`<!DOCTYPE pnml [<!ENTITY name SYSTEM "${url}">]>${named('&name;')}`);
    expect(code).toBe('xml-entity');
    expect(message).not.toContain('>fetched<');
  });

  test('an internal one is not expanded', () => {
    const doubling = Array.from({ length: 60 }, (_, i) => `<!ENTITY e${i + 1} "&e${i};&e${i};">`).join('');
    expect(refusal(`<!DOCTYPE pnml [<!ENTITY e0 "x">${doubling}]>${named('&e60;')}`).code).toBe('xml-entity');
  });
});

describe('broken XML', () => {
  test('no proper prefix of a file is accepted', () => {
    const text = withParts({ place: '<name><text>a &amp; b</text></name>' });
    for (let length = '<pnml>'.length; length < text.length; length++) {
      expect(refusal(text.slice(0, length)).code).toBe('truncated-xml');
    }
  });

  test('a tag that is left open is named', () => {
    expect(refusal(pnml('<place id="p">')).message).toContain(
      'x.pnml:3:7: error: The <place> of line 2 must be closed',
    );
  });

  test('a bare ampersand is placed where it stands', () => {
    expect(refusal(named('this & that'))).toMatchObject({
      at: '3:32',
      message: expect.stringContaining('&amp;'),
    });
  });

  test('two files joined into one are refused', () => {
    expect(refusal(named('a', 'UTF-8').repeat(2)).message).toContain('must be at the start of the document');
  });

  test('nesting has a limit', () => {
    expect(refusal(pnml('<page>'.repeat(5000))).error).toBeInstanceOf(LimitError);
  });
});
