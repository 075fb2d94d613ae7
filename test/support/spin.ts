import { spawnSync } from 'node:child_process';
import type { TestContext } from 'vitest';
import type { PetriNet } from '../../src/core/petri-net.js';
import { promelaChunks } from '../../src/backend/promela/promela.js';
import { scratch } from './cli.js';
import { needTool } from './outside.js';

/** Has Spin visit every state of the net. `deadlocks` counts invalid end states; any other complaint throws. */
export function runSpin(context: TestContext, petri: PetriNet) {
  const [spin, gcc] = ['spin', 'gcc'].map((name) => needTool(context, name));
  const cwd = scratch({ 'net.pml': [...promelaChunks(petri)].join('') });
  const run = (program: string, ...args: string[]) => {
    const { status, stdout, stderr } = spawnSync(program, args, {
      cwd,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
    const output = stdout + stderr;
    if (status !== 0 || /too small|assertion violated|Error|not completed/.test(output)) {
      throw new Error(`${program} ${args.join(' ')}: ${output.slice(0, 2000)}`);
    }
    return output;
  };

  run(spin, '-a', 'net.pml');
  // Compiling takes longer than these searches do, so it is not optimised.
  run(gcc, '-O0', '-w', '-DSAFETY', '-o', 'pan', 'pan.c');
  const report = run('./pan', '-c0', '-n', '-w20', '-m200000');
  return {
    states: Number(/(\S+) states, stored/.exec(report)?.[1]),
    deadlocks: Number(/errors: (\d+)/.exec(report)?.[1]),
    /** What Spin prints of its way to the first deadlock: transition ids, then the last state. */
    trail() {
      spawnSync('./pan', ['-w20', '-m200000'], { cwd });
      return run('./pan', '-r', '-S');
    },
    /** The same trail, with every statement. */
    guidedSimulation: () => run(spin, '-t', '-p', 'net.pml'),
  };
}
