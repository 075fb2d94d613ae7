import type { Reporter } from 'vitest/node';

/** Ends a run by saying why tests were skipped, which the default reporter only counts. */
export const skipReporter: Reporter = {
  onTestRunEnd(modules) {
    const reasons = new Map<string, number>();
    for (const test of modules.flatMap((module) => [...module.children.allTests('skipped')])) {
      const result = test.result();
      if (result.state === 'skipped' && result.note)
        reasons.set(result.note, (reasons.get(result.note) ?? 0) + 1);
    }
    for (const [reason, tests] of reasons) console.log(`${String(tests).padStart(5)} ${reason}`);
  },
};
