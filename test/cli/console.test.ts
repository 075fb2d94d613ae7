import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { MAIN, micc, scratch } from '../support/cli.js';

// A stand-in for a Windows console: raw bytes are read in a legacy code page, and only the streams get through whole.
const CONSOLE = `
  const fs = require('node:fs'), { writeSync } = fs;
  Object.defineProperty(process, 'platform', { value: 'win32' });
  require('node:tty').isatty = (descriptor) => descriptor <= 2;
  fs.writeSync = (descriptor, data) => (writeSync(descriptor, Buffer.from(data).toString('latin1')), data.length);`;

test.for(['examples/triangle.mic', '-'])(
  'γ and δ reach a Windows console whole, from either thread: %s',
  (file) => {
    const preload = join(scratch({ 'console.cjs': CONSOLE }), 'console.cjs');
    const input = readFileSync('examples/triangle.mic', 'utf8');
    const { stdout } = spawnSync(process.execPath, ['-r', preload, MAIN, 'check', file], {
      input,
      encoding: 'utf8',
    });
    expect(stdout).toContain('δ');
    expect(stdout).toBe(micc(['check', file], { input }).stdout);
  },
);
