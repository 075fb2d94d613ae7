import type { Location } from '../../base/errors/diagnostic.js';
import { IntList } from '../../base/util/int-list.js';
import type { PortGraph } from '../net/port-graph.js';

/** A sort of cell that a program declares. */
export interface Agent {
  readonly name: string;
  /** Its position among the program's agents. */
  readonly index: number;
  /** The names of its ports, the principal ones first. */
  readonly ports: readonly string[];
  /** How many of its ports are principal. */
  readonly principals: number;
  readonly location?: Location;
}

/** What the source says of a net's cells, which interactions do not keep. */
export interface CellNotes {
  /** The cell's label, or the empty text. */
  label(cell: number): string;
  locate(cell: number): Location;
}

/** The arrays behind a net of agents. @internal */
export interface AgentNetData {
  readonly name: string;
  readonly agents: readonly Agent[];
  readonly freeNames: readonly string[];
  readonly kinds: Int32Array;
  readonly firstPorts: Int32Array;
  readonly owners: Int32Array;
  readonly mates: Int32Array;
  readonly notes?: CellNotes;
}

/** An immutable net of agents. Its cells and ports are numbered as those of a `Net` are. */
export class AgentNet implements PortGraph {
  /** @internal */
  constructor(/** @internal */ readonly data: AgentNetData) {}

  get name(): string {
    return this.data.name;
  }

  get freeNames(): readonly string[] {
    return this.data.freeNames;
  }

  get cellCount(): number {
    return this.data.kinds.length;
  }

  get portCount(): number {
    return this.data.mates.length;
  }

  agent(cell: number): Agent {
    return this.data.agents[this.data.kinds[cell]];
  }

  /** The `index` of the cell's agent. */
  kindCode(cell: number): number {
    return this.data.kinds[cell];
  }

  firstPort(cell: number): number {
    return this.data.firstPorts[cell];
  }

  portsIn(cell: number): number {
    return this.agent(cell).ports.length;
  }

  /** The cell that has this port, or -1 for a free port. */
  cellOf(port: number): number {
    return this.data.owners[port];
  }

  /** The port's position in its cell, or among the free ports, counting from 0. */
  offsetOf(port: number): number {
    const cell = this.cellOf(port);
    return cell < 0 ? port : port - this.firstPort(cell);
  }

  isPrincipal(port: number): boolean {
    const cell = this.cellOf(port);
    return cell >= 0 && port - this.firstPort(cell) < this.agent(cell).principals;
  }

  /** The other end of the wire. */
  mate(port: number): number {
    return this.data.mates[port];
  }

  /** How many cells of this agent the net has. */
  count(name: string): number {
    const wanted = this.data.agents.findIndex((agent) => agent.name === name);
    return this.data.kinds.reduce((total, kind) => total + Number(kind === wanted), 0);
  }
}

/** Makes a net of agents. The caller wires every port once. */
export class AgentNetBuilder {
  private readonly kinds = new IntList();
  private readonly firstPorts = new IntList();
  private readonly owners = new IntList();
  private readonly mates = new IntList();

  constructor(
    private readonly agents: readonly Agent[],
    private readonly freeNames: readonly string[],
    private readonly name: string,
  ) {
    this.addPorts(-1, freeNames.length);
  }

  /** Adds a cell and returns its first port; the others follow in written order. */
  add({ index, ports }: Agent): number {
    const first = this.addPorts(this.kinds.length, ports.length);
    this.kinds.push(index);
    this.firstPorts.push(first);
    return first;
  }

  connect(one: number, other: number): void {
    this.mates.set(one, other);
    this.mates.set(other, one);
  }

  build(notes?: CellNotes): AgentNet {
    const { name, agents, freeNames } = this;
    return new AgentNet({
      name,
      agents,
      freeNames,
      kinds: this.kinds.toArray(),
      firstPorts: this.firstPorts.toArray(),
      owners: this.owners.toArray(),
      mates: this.mates.toArray(),
      notes,
    });
  }

  private addPorts(owner: number, count: number): number {
    const first = this.mates.length;
    for (let i = 0; i < count; i++) {
      this.owners.push(owner);
      this.mates.push(-1);
    }
    return first;
  }
}
