// What the calls of a program imply: which definitions recur, and what can run before any step or only after one.
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import type { Source } from '../../base/errors/source.js';
import { strongComponents } from '../../base/search/cycles.js';
import { digraphOf } from '../../base/search/state-graph.js';
import { obtain, stored } from '../../base/util/maps.js';
import { isAction, walk, type Call, type Definition, type Term } from '../../core/process/syntax.js';

/** A term, and what stands between it and the top of its definition. */
export interface Site {
  readonly term: Term;
  readonly afterPrefix: boolean;
  readonly afterIf: boolean;
  /** Whether it is a branch of a choice. */
  readonly inChoice: boolean;
}

export class CallGraph {
  readonly sites: ReadonlyMap<Definition, readonly Site[]>;

  constructor(
    written: readonly Definition[],
    private readonly definitions: ReadonlyMap<string, Definition>,
  ) {
    this.sites = new Map(written.map((definition) => [definition, sitesOf(definition.body)]));
  }

  calleeOf({ term }: Pick<Site, 'term'>): Definition | undefined {
    return term.kind === 'call' ? this.definitions.get(term.word.text) : undefined;
  }

  /** For each definition, one member that stands for all that can reach it and be reached from it by such calls. */
  groups(follows: (site: Site) => boolean = () => true): Map<Definition, Definition> {
    const all = [...this.sites.keys()];
    const numbers = new Map(all.map((definition, at) => [definition, at]));
    const edges = all.map((definition) =>
      this.callees(definition, follows).map((callee) => stored(numbers, callee)),
    );
    const component = strongComponents(digraphOf(edges));
    const leaders = new Map<number, Definition>();
    return new Map(
      all.map((definition, at) => [definition, obtain(leaders, component[at], () => definition)]),
    );
  }

  /** The first such call that lies on a circle of such calls. */
  recursiveCall(follows: (site: Site) => boolean): Call | undefined {
    const groups = this.groups(follows);
    for (const [caller, sites] of this.sites) {
      for (const site of sites) {
        const callee = this.calleeOf(site);
        if (callee && follows(site) && groups.get(callee) === groups.get(caller)) return site.term as Call;
      }
    }
    return undefined;
  }

  /** These definitions, and all that they reach by such calls. */
  closure(roots: Iterable<Definition>, follows: (site: Site) => boolean): Set<Definition> {
    const reached = new Set(roots);
    for (const definition of reached)
      for (const callee of this.callees(definition, follows)) reached.add(callee);
    return reached;
  }

  callees(definition: Definition, follows: (site: Site) => boolean): Definition[] {
    return stored(this.sites, definition).flatMap((site) => (follows(site) && this.calleeOf(site)) || []);
  }

  /** The terms of these kinds that can run after a step. */
  lateTerms(main: Definition, kinds: readonly Term['kind'][]): Set<Term> {
    const late = this.closure(
      [...this.closure([main], () => true)].flatMap((caller) =>
        this.callees(caller, (site) => site.afterPrefix),
      ),
      () => true,
    );
    return new Set(
      [...this.sites].flatMap(([definition, sites]) =>
        sites.flatMap(({ term, afterPrefix }) =>
          kinds.includes(term.kind) && (afterPrefix || late.has(definition)) ? term : [],
        ),
      ),
    );
  }

  endlessRecursion(source: Source): Diagnostic | undefined {
    const word = this.recursiveCall(({ afterPrefix, afterIf }) => !afterPrefix && !afterIf)?.word;
    return (
      word && {
        code: 'unguarded-recursion',
        message: `\`${word.text}\` comes back to itself with no prefix in between, and no \`if\` ends that.`,
        location: source.locate(word.start, word.end),
        hint: 'Put a prefix before the call, or end it with an `if`. For endless copies of a thread, replicate its prefix: `!a?(x).P`.',
      }
    );
  }
}

function sitesOf(body: Term): Site[] {
  const sites: Site[] = [];
  walk(body, { afterPrefix: false, afterIf: false, inChoice: false }, (term, context) => {
    sites.push({ term, ...context });
    return {
      afterPrefix: context.afterPrefix || isAction(term),
      afterIf: context.afterIf || term.kind === 'if' || 'from' in term,
      inChoice:
        term.kind === 'choice' ||
        term.kind === 'choose' ||
        (['if', 'let', 'assert'].includes(term.kind) && context.inChoice),
    };
  });
  return sites;
}
