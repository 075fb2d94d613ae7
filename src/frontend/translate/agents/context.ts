// Where the δ of an agent keeps the agent's other ports, which are its context. encoding.ts and read-back.ts share this.
//
// An agent with n principal ports is a δn, whose join hands the losing wires to b2..bn. A host has to offer its context
// on whichever branch wins, so between each two of its principal ports it has a switch: two more principal ports,
// which meet nothing. The b port between them is handed the first if the winner is to their right, and the second if
// it is to their left. A chain of switches leads the context to the winner's branch, with no step of its own. Each
// losing wire then comes out at one of two b ports, by the side that the winner is on.
import type { Agent } from '../../../core/agents/agent-net.js';
import type { Side } from '../../../core/agents/program.js';

/** How the δ of one agent is laid out. */
export class Shape {
  /** The distance between two principal ports of the agent, among those of the δ. */
  readonly stride: number;
  readonly arity: number;
  /** The b ports at which losing wires may come out, counting b1 as 0. */
  readonly losers: readonly number[];

  constructor(
    readonly agent: Agent,
    readonly isHost: boolean,
    /** Whether the context begins with a copy of the library. */
    readonly hasLibrary: boolean,
  ) {
    this.stride = isHost ? 3 : 1;
    this.arity = this.stride * (agent.principals - 1) + 1;
    this.losers = Array.from({ length: this.arity - 1 }, (_, i) => i + 1).filter(
      (b) => !isHost || b % 3 !== 2,
    );
  }

  /** Where the auxiliary ports begin in the context: after the library and the losers. */
  get firstAuxiliary(): number {
    return Number(this.hasLibrary) + this.losers.length;
  }

  get contextSize(): number {
    return this.firstAuxiliary + this.agent.ports.length - this.agent.principals;
  }

  /** The b port of the switch that follows a principal port of a host. */
  switchAfter(port: number): number {
    return 3 * port + 2;
  }

  /** Where in the context a port is to be found once `winner` has met. */
  placeOf(port: number, winner: Side): number {
    const { principals } = this.agent;
    if (port >= principals) return this.firstAuxiliary + port - principals;
    return Number(this.hasLibrary) + this.losers.indexOf(this.stride * port + Number(port < winner.port));
  }
}
