// Where expansion puts its cells: in a net of combinators, or in a net of agents.
import type { Problems } from '../../base/errors/problems.js';
import type { Source } from '../../base/errors/source.js';
import { IntList } from '../../base/util/int-list.js';
import { AgentNetBuilder, type Agent, type AgentNet } from '../../core/agents/agent-net.js';
import { NetBuilder } from '../../core/net/builder.js';
import type { Net } from '../../core/net/net.js';
import { fits, fitsAgent, wrongAgentPorts, wrongGroups } from './port-counts.js';
import type { Scope } from './scope.js';
import { locateName, type Cell } from './tree.js';
import type { WireSink } from './wiring.js';

export interface Assembly<Result> extends WireSink {
  /** The first port of a new cell whose groups of ports have these sizes, or undefined after an error. */
  addCell(cell: Cell, label: string, sizes: number[], nested: boolean, scope: Scope): number | undefined;
  build(wireNameAt: (port: number) => string | undefined): Result;
}

export type Assembler<Result> = (freeNames: string[], name: string) => Assembly<Result>;

/** Stands where an error has left a port with nothing to be wired to. No such net is built. */
const PLACEHOLDER: Agent = { name: '_', index: -1, ports: ['p'], principals: 1 };

export function combinatorAssembler(problems: Problems): Assembler<Net> {
  return (freeNames, name) => {
    const builder = new NetBuilder(freeNames, name);
    return {
      connect: (one, other) => builder.connect(one, other),
      addPlug: () => builder.addCell('eps'),
      addCell(cell, label, sizes, nested, scope) {
        const kind = cell.primitive;
        if (!kind) return undefined;
        if (!fits(kind, sizes, nested))
          return void problems.add(wrongGroups(kind, cell, sizes, nested, scope));
        return builder.addCell(kind, label, kind === 'delta' ? sizes[sizes.length - 1] : 1);
      },
      build: (wireNameAt) => builder.build(wireNameAt),
    };
  };
}

export function agentAssembler(agents: readonly Agent[], problems: Problems): Assembler<AgentNet> {
  return (freeNames, name) => {
    const builder = new AgentNetBuilder(agents, freeNames, name);
    const labels = new Map<number, string>();
    const sources: Source[] = [];
    const offsets = new IntList();
    return {
      connect: (one, other) => builder.connect(one, other),
      addPlug: () => builder.add(PLACEHOLDER),
      addCell(cell, label, sizes, nested, scope) {
        const agent = scope.template.agents.get(cell.name);
        if (!agent) return undefined;
        if (!fitsAgent(agent, sizes, nested))
          return void problems.add(wrongAgentPorts(agent, cell, sizes, nested, scope));
        if (label !== '') labels.set(offsets.length, label);
        sources.push(scope.template.module.source);
        offsets.push(cell.at);
        return builder.add(agent);
      },
      build() {
        const net: AgentNet = builder.build({
          label: (cell) => labels.get(cell) ?? '',
          locate: (cell) => locateName(sources[cell], { at: offsets.get(cell), name: net.agent(cell).name }),
        });
        return net;
      },
    };
  };
}
