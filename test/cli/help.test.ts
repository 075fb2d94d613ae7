import { expect, test } from 'vitest';
import { micc } from '../support/cli.js';

test('the help groups commands by job, and leaves out options that do nothing, which are still taken', () => {
  expect(micc(['--help']).stdout).toMatch(/Write a model:\n {2}check .*Ask about it:\n {2}verify /s);
  const { stdout } = micc(['reduce', '--help']);
  expect(stdout).toContain('--depth');
  expect(stdout).not.toMatch(/--stack|--cluster/);
  expect(micc(['reduce', 'examples/amb.mic', '--stack', '3']).status).toBe(0);
});

test.for(['compile', 'view'])('%s writes nothing under the name of a picture', (command) => {
  expect(micc([command, 'examples/amb.mic', '-o', 'x.svg'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('micc draw'),
  });
});
