// How a net of agents lies in one array of integers.
//
// A cell is a run of words: for each principal port its slot, and then for each auxiliary port the other end of its
// wire. An auxiliary port is known by the index of its word, and a principal one by the complement of that index, so
// a wire is an active pair exactly if both ends are negative.
//
// Nothing needs to know what a principal port faces, unless another port of its cell can win a race and pass that wire
// on. So only in a program with races does each principal port have a second word, for the other end of its wire.
import type { Agent } from '../agent-net.js';
import type { Program } from '../program.js';

/** The word of a vacant cell that holds the next one in its list. Index 0 ends a list, so no cell is there. */
export const NEXT_VACANT = 1;

export class Layout {
  /** Whether some agent has several principal ports. */
  readonly races: boolean;
  /** For each agent, its list of vacant cells. Agents of one shape share a list. */
  readonly lists: readonly number[];
  readonly listCount: number;
  private readonly principalWords: number;

  constructor(readonly program: Program) {
    this.races = program.agents.some(({ principals }) => principals > 1);
    this.principalWords = this.races ? 2 : 1;
    const shapes = new Map<string, number>();
    this.lists = program.agents.map((agent) => {
      const shape = `${agent.principals} ${this.wordsIn(agent)}`;
      if (!shapes.has(shape)) shapes.set(shape, shapes.size);
      return shapes.get(shape) as number;
    });
    this.listCount = shapes.size;
  }

  wordsIn(agent: Agent): number {
    return Math.max(NEXT_VACANT + 1, this.wordOf(agent, agent.ports.length));
  }

  /** Where in its cell a port begins. */
  wordOf({ principals }: Agent, port: number): number {
    return port + Math.min(port, principals) * (this.principalWords - 1);
  }

  /** What a port of the cell at this index is known by. */
  reference(cell: number, agent: Agent, port: number): number {
    const word = cell + this.wordOf(agent, port);
    return port < agent.principals ? ~word : word;
  }
}
