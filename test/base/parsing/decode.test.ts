import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { InputError } from '../../../src/base/errors/errors.js';
import { decodeText } from '../../../src/base/parsing/decode.js';

const TEXT = '# 一个例子 😀\r\nnet main(é) { ε(é) }\n';
const utf16 = (text: string) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${TEXT}`)],
  ['UTF-16LE', utf16(TEXT)],
  ['UTF-16LE with a mark', utf16(`\uFEFF${TEXT}`)],
  ['UTF-16BE', utf16(TEXT).swap16()],
  ['UTF-16BE with a mark', utf16(`\uFEFF${TEXT}`).swap16()],
  ['a DOS end of file', Buffer.from(`${TEXT}\x1A`)],
])('%s', (_, bytes) => expect(decodeText(bytes, 'f')).toBe(TEXT));

test('an empty file is an empty text', () => expect(decodeText(new Uint8Array(), 'f')).toBe(''));

test('a legacy code page does no harm in a comment', () => {
  expect(decodeText(Buffer.from('x # café\ny', 'latin1'), 'f')).toBe('x # caf\uFFFD\ny');
});

test.each([
  ['a legacy code page in a name', Buffer.from('# é\ncafé', 'latin1'), /f:2:4: .*legacy code page/],
  ['UTF-16 cut short', utf16('\uFEFFnet').subarray(0, -1), /f:1:3: .*cut short/],
  ['UTF-32', Buffer.from([0xff, 0xfe, 0, 0, 0x6e, 0, 0, 0]), /UTF-32/],
  ['rich text', Buffer.from('{\\rtf1 net}'), /RTF/],
  ['gzip', gzipSync(TEXT), /gzip/],
  ['an image', Buffer.from('\x89PNG\r\n\x1A\n\0\0\0\rIHDR\0\0\0\x01', 'latin1'), /not a text file/],
  ['binary data with no zero', Buffer.from([0x81, 1, 2, 0xfa, 3]), /not a text file/],
])('%s is refused by name', (_, bytes, words) => {
  expect(() => decodeText(bytes, 'f')).toThrow(InputError);
  expect(() => decodeText(bytes, 'f')).toThrow(words);
});
