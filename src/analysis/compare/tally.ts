import { unlink, type Links } from '../../base/parsing/links.js';
import type { StateSort } from '../../base/search/search.js';
import { isDead, type Expansion } from '../../base/search/transition-system.js';

/** What one system has shown so far, counted from its own states. */
export class Tally {
  readonly keys = new Set<string>();
  readonly sorts: Record<StateSort, Set<string>> = { dead: new Set(), cut: new Set(), vicious: new Set() };
  readonly witnesses: Partial<Record<StateSort, string[]>> = {};
  edges = 0;

  note(key: () => string, expansion: Expansion<unknown>, path: Links<string>): void {
    const holds = { dead: isDead(expansion), cut: expansion.cut, vicious: expansion.vicious };
    for (const sort of ['dead', 'cut', 'vicious'] as const) {
      if (!holds[sort]) continue;
      this.sorts[sort].add(key());
      this.witnesses[sort] ??= unlink(path);
    }
  }
}
