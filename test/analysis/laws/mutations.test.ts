// Each machine here breaks one rule, and the laws named beside it must notice.
import { describe, expect, test } from 'vitest';
import { checkLaws, LAW_NAMES } from '../../../src/analysis/laws/laws.js';
import { conj, sameCopy } from '../../../src/core/machine/marriage.js';
import { StatusSet } from '../../../src/core/machine/statuses.js';
import { settingsOf } from '../../../src/core/net/settings.js';
import { OpenMachine } from '../../../src/core/open/machine.js';
import { placed } from '../../../src/core/open/state.js';
import { parseNet } from '../../../src/frontend/mic/parse-net.js';
import { caseText } from '../../support/cases.js';
import { exampleNet } from '../../support/models.js';

class NoKillOfSiblings extends OpenMachine {
  siblings() {
    return [];
  }
}

class NoKillAcrossPorts extends OpenMachine {
  siblings(tokens, port) {
    return super.siblings(tokens, port).filter(({ phase }) => phase !== 'matching');
  }
}

class NoForwarding extends OpenMachine {
  steps(state) {
    return super.steps(state).filter(({ label, weddings }) => weddings || label.length < 2);
  }
}

class GammaWithoutCrossing extends OpenMachine {
  move(statuses, from) {
    const entry = this.net.mate(from.port);
    const pops = this.net.roleOf(entry) === 'principal' && this.net.kind(this.net.cellOf(entry)) === 'gamma';
    return super.move(statuses, pops ? { ...from, s: from.s.slice(0, -1) + conj(from.s.slice(-1)) } : from);
  }
}

class DeltaStackNeverPopped extends OpenMachine {
  move(statuses, from) {
    const result = super.move(statuses, from);
    const pops = result.kind === 'moves' && result.to.t.length < from.t.length;
    return pops ? { ...result, to: { ...result.to, t: from.t } } : result;
  }
}

class CirclesStopTokens extends OpenMachine {
  move(statuses, from) {
    const entry = this.net.mate(from.port);
    const loops =
      this.net.roleOf(entry) === 'auxiliary' && this.net.cellOf(entry) === this.net.cellOf(from.port);
    return loops ? { kind: 'waits' } : super.move(statuses, from);
  }
}

class EraseKillsSiblings extends OpenMachine {
  marry(state, wedding) {
    const tokens = state.tokens.filter(
      ({ origin }) => !origin.sender || !sameCopy(origin.sender, wedding.port),
    );
    return super.marry({ ...state, tokens }, wedding);
  }
}

class SplitForgetsStatuses extends OpenMachine {
  marry(state, wedding) {
    const forgets = wedding.kind === 'split' && wedding.port.address === '';
    return super.marry(forgets ? { ...state, statuses: new StatusSet(this.net) } : state, wedding);
  }
}

class CopiesStartWithEmptyStacks extends OpenMachine {
  marry(state, wedding) {
    const after = super.marry(state, wedding);
    const tokens = after.tokens.map((token) =>
      token.id < state.nextId ? token : placed(token, { ...token.at, s: '' }),
    );
    return { ...after, tokens };
  }
}

const MUTANTS = [
  [NoKillOfSiblings, 'circle-broken', false, ['soundness', 'adequacy', 'standardisation', 'persistence']],
  [NoKillAcrossPorts, 'split-either-side', false, ['compositionality']],
  [NoForwarding, 'gate', false, ['compositionality']],
  [GammaWithoutCrossing, 'two-gammas', false, ['soundness', 'invertibility']],
  [DeltaStackNeverPopped, 'gate', false, ['soundness', 'adequacy', 'invertibility']],
  [CirclesStopTokens, 'circle-broken', false, ['adequacy']],
  [EraseKillsSiblings, 'erase-then-join', true, ['soundness', 'adequacy']],
  [SplitForgetsStatuses, 'forwarded', false, ['standardisation', 'persistence', 'canonicity']],
  [CopiesStartWithEmptyStacks, 'split-either-side', false, ['soundness', 'canonicity']],
].map(([Machine, name, epsilon, laws]) => ({ Machine, title: Machine.name, name, epsilon, laws }));

const check = (Machine, name: string, options, epsilon = false) =>
  checkLaws(parseNet(caseText(name)), settingsOf({ epsilon }), {
    maxStates: 1500,
    ...options,
    machineOf: (net, settings) => new Machine(net, settings),
  });

describe.each(MUTANTS)('$title, on $name', ({ Machine, name, epsilon, laws }) => {
  test.each(laws)('breaks %s', (law) => {
    const report = check(Machine, name, { laws: [law] }, epsilon);
    expect(report).toMatchObject({ agree: false, counterexample: { law }, laws: [{ outcome: 'fails' }] });
    expect(report.counterexample.trace.length).toBeGreaterThan(0);
  });
});

test('adequacy sees that a machine which comes back to a state may diverge', () => {
  class MarriagesChangeNothing extends OpenMachine {
    steps(state) {
      return super.steps(state).map((step) => (step.weddings ? { ...step, fire: (same) => same } : step));
    }
  }
  const [{ summary, outcome }] = check(MarriagesChangeNothing, 'triangle', { laws: ['adequacy'] }).laws;
  expect(outcome).toBe('fails');
  expect(summary).toContain('may diverge: no (net), yes (machine)');
});

test('every law is checked in full on three philosophers, with far fewer states than the machine has', () => {
  const { laws } = checkLaws(exampleNet('philosophers'), settingsOf(), {
    laws: LAW_NAMES.slice(2),
    maxStates: 5000,
  });
  expect(laws.map(({ outcome, exhaustive }) => [outcome, exhaustive])).toEqual(
    Array(5).fill(['holds', true]),
  );
});

test('every law has a mutant', () => {
  expect(new Set(MUTANTS.flatMap(({ laws }) => laws))).toEqual(new Set(LAW_NAMES));
});

test('the failure of one invariant does not hide how the others stand', () => {
  const { laws } = check(GammaWithoutCrossing, 'gate', {
    laws: ['persistence', 'canonicity', 'invertibility'],
  });
  expect(laws.map(({ outcome }) => outcome)).toEqual(['holds', 'holds', 'fails']);
});

test.each([
  ['compositionality', NoForwarding],
  ['soundness', DeltaStackNeverPopped],
  ['adequacy', GammaWithoutCrossing],
  ['standardisation', NoKillOfSiblings],
  ['invertibility', GammaWithoutCrossing],
])('%s can fail on a net with no free port', (law, Machine) => {
  expect(check(Machine, 'philosophers-2', { laws: [law] }).agree).toBe(false);
});

test.each([
  ['soundness', DeltaStackNeverPopped, 'amb', 150],
  ['invertibility', DeltaStackNeverPopped, 'gate', 12],
])('%s can fail when it is only sampled', (law, Machine, name, maxStates) => {
  const { laws } = check(Machine, name, { laws: [law], maxStates });
  expect(laws).toMatchObject([{ outcome: 'fails', gaps: ['sampled'] }]);
});

test('a counterexample reads as a play', () => {
  const { message, trace } = check(GammaWithoutCrossing, 'two-gammas', {}).counterexample;
  expect([message, ...trace].join('\n')).toMatchInlineSnapshot(`
    "The step gamma-gamma on x gives a net whose machine differs from the original.
    1. the reduct plays p1: in(ε,ε)
       the original does the same
    2. the reduct plays p3: out(ε,ε)
       the original cannot match that"
  `);
});
