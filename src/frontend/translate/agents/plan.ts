// What the translation will draw: where each rule is inlined, and the menu of each principal port. A plan starts as the
// program's net alone, and grows as meetings.ts tells it which ports may meet.
import type { Budget } from '../../../base/search/budget.js';
import { obtain } from '../../../base/util/maps.js';
import type { Agent, AgentNet } from '../../../core/agents/agent-net.js';
import { sameSide, type Program, type Rule, type Side } from '../../../core/agents/program.js';
import { recursionIn, secondOwns } from './ownership.js';

/** The program's net, or a rule's body at the place where it is inlined. */
export interface Instance {
  readonly net: AgentNet;
  readonly rule?: Rule;
  /** The cell whose menu holds it. Where all share one instance of a rule, it is the first such cell. */
  readonly owner?: Occurrence;
  /** How many recursive rules are inlined on the way to it, itself included. */
  readonly depth: number;
  readonly cells: Occurrence[];
}

/** A cell of an instance. */
export interface Occurrence {
  readonly agent: Agent;
  readonly instance: Instance;
  readonly cell: number;
  readonly terminals: Terminal[];
}

/** A principal port of an occurrence. */
export interface Terminal extends Side {
  /** Terminals are numbered as they are made. */
  readonly id: number;
  readonly occurrence: Occurrence;
  /** What its partners know it by. */
  readonly slot: number;
  /** What happens when it meets a port of each slot. */
  readonly menu: Map<number, Entry>;
}

export type Entry =
  | { readonly kind: 'body'; readonly instance: Instance; readonly symmetric: boolean }
  /** The partner, of this agent, is the owner. */
  | { readonly kind: 'host'; readonly owner: Agent }
  /** The rule is past the unfolding bound, or there is none. */
  | { readonly kind: 'trap'; readonly rule?: Rule };

/** Two terminals as the sides of their rule, and the owner's entry for them. */
export interface Meeting {
  readonly left: Terminal;
  readonly right: Terminal;
  readonly entry: Entry;
}

/** With `unfold`, each owner has its own instance of a rule, down to that depth. Without, all share one. */
export class Plan {
  /** The program's net comes first. */
  readonly instances: Instance[] = [];
  /** The agents that are the host in some meeting. */
  readonly hosts = new Set<Agent>();
  readonly isRecursive: (rule: Rule) => boolean;
  private readonly slots = new Map<string, number>();
  private readonly shared = new Map<Rule, Instance>();
  private terminalCount = 0;

  constructor(
    readonly program: Program,
    readonly unfold: number | undefined,
    readonly budget: Budget,
  ) {
    this.isRecursive = recursionIn(program);
    this.instantiate({ net: program.net, depth: 0 });
  }

  get slotCount(): number {
    return this.slots.size;
  }

  /** Puts a meeting in the menus of its two terminals, unless it is there. */
  meet(one: Terminal, other: Terminal): Meeting {
    const { program } = this;
    const [later, earlier] = one.id > other.id ? [one, other] : [other, one];
    const rule = program.ruleFor(one, other);
    const laterIsLeft = rule ? sameSide(rule.left, later) : program.slotOf(later) <= program.slotOf(earlier);
    const [left, right] = laterIsLeft ? [later, earlier] : [earlier, later];
    const [owner, host] = secondOwns(left, right) ? [right, left] : [left, right];
    const symmetric = owner.slot === host.slot;
    const entry = obtain(owner.menu, host.slot, () => this.entryFor(rule, owner.occurrence, symmetric));
    host.menu.set(owner.slot, symmetric ? entry : { kind: 'host', owner: owner.agent });
    this.hosts.add(host.agent);
    return { left, right, entry };
  }

  private entryFor(rule: Rule | undefined, owner: Occurrence, symmetric: boolean): Entry {
    if (!rule) return { kind: 'trap' };
    const depth = owner.instance.depth + Number(this.isRecursive(rule));
    if (depth > (this.unfold ?? Infinity)) return { kind: 'trap', rule };
    const make = (): Instance => this.instantiate({ net: rule.body, rule, owner, depth });
    return {
      kind: 'body',
      instance: this.unfold === undefined ? obtain(this.shared, rule, make) : make(),
      symmetric,
    };
  }

  private instantiate(outline: Omit<Instance, 'cells'>): Instance {
    const { net } = outline;
    const instance: Instance = { ...outline, cells: [] };
    this.budget.spend(net.portCount);
    this.instances.push(instance);
    for (let cell = 0; cell < net.cellCount; cell++) {
      const agent = net.agent(cell);
      const occurrence: Occurrence = { agent, instance, cell, terminals: [] };
      instance.cells.push(occurrence);
      for (let port = 0; port < agent.principals; port++) {
        const id = this.terminalCount++;
        occurrence.terminals.push({
          agent,
          port,
          id,
          occurrence,
          slot: this.slotOf({ agent, port }, id),
          menu: new Map(),
        });
      }
    }
    return instance;
  }

  /** Where a port has a rule with itself, unfolding gives each terminal its own slot, so that one can be the owner. */
  private slotOf(side: Side, id: number): number {
    const isOwn = this.unfold !== undefined && this.program.ruleFor(side, side);
    return obtain(this.slots, isOwn ? `#${id}` : `${this.program.slotOf(side)}`, () => this.slots.size);
  }
}
