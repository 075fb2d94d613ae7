import type { Highs } from 'highs';

/** HiGHS (Huangfu and Hall, 2018), as WebAssembly. */
export type Solver = Highs;

let loading: Promise<Solver | undefined> | undefined;

/** It is large, and so is loaded on first use. Where it cannot be had, as in the playground, the other engines go on. */
export function loadSolver(): Promise<Solver | undefined> {
  return (loading ??= import('highs')
    .then((module) => (module.default as unknown as () => Promise<Solver>)())
    .catch(() => undefined));
}
