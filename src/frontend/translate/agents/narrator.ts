import type { AgentNet } from '../../../core/agents/agent-net.js';
import type { Program, Rule, Side } from '../../../core/agents/program.js';
import { statementsOf } from '../../../core/agents/terms.js';
import type { AgentNarrator } from '../../../core/model.js';
import type { Ending } from '../../../core/ending.js';
import { isMoveLabel } from '../../../core/net/labels.js';
import type { Net } from '../../../core/net/net.js';
import { settingsOf } from '../../../core/net/settings.js';
import { netAfter, type Reduct } from '../../../core/reduction/reduct.js';
import { readBack, type Scheme } from './read-back.js';
import type { Role } from './sheet.js';

const PORT = String.raw`(\S+)\[[pq]*\]\.(\d+)`;
const JOIN = new RegExp(`^join ${PORT} ${PORT}$`);
const SPLIT = new RegExp(`^(?:cut )?split ${PORT}$`);

/** Tells the steps and states of a translated program in terms of its agents and rules. */
export class ProgramNarrator implements AgentNarrator {
  /** A normal form is an answer, whatever is left in it. */
  readonly unfinished = [];

  constructor(
    private readonly scheme: Scheme,
    private readonly net: Net,
    /** The role of each δ, by its label. */
    private readonly roles: ReadonlyMap<string, Role>,
  ) {}

  /** Whether the net has a place for a pair with no rule. */
  get mayMissRule(): boolean {
    return [...this.roles.values()].some(({ trap }) => trap && !trap.rule);
  }

  private get program(): Program {
    return this.scheme.program;
  }

  tell(label: string): string | undefined {
    const sides = this.sidesOf(label);
    if (sides)
      return (
        this.program.ruleFor(...sides)?.label ??
        `${sides[0].agent.name} >< ${sides[1].agent.name}, with no rule`
      );
    const trap = this.trapOf(label);
    return trap && (trap.rule ? `${trap.rule.label}, reaches the unfolding bound` : 'a rule is missing');
  }

  ruleOf(label: string): Rule | undefined {
    const sides = this.sidesOf(label);
    return sides && this.program.ruleFor(...sides);
  }

  /** Set if the step is one of the endless splits that stand where the translation cannot go on. */
  private trapOf(label: string): Role['trap'] {
    return this.roles.get(SPLIT.exec(label)?.[1] ?? '')?.trap;
  }

  ending(trace: readonly string[]): Ending {
    return { clean: true, offers: [], waiting: this.normalForm(trace) };
  }

  normalForm(trace: readonly string[]): string[] {
    const net = this.agentsAfter(trace);
    return net ? [...statementsOf(net)] : [];
  }

  /** The net of agents that these steps lead to, unless it is in the middle of an interaction. */
  agentsAfter(trace: readonly string[]): AgentNet | undefined {
    const marriages = trace.filter((label) => !isMoveLabel(label));
    return this.agentsIn(netAfter(this.net, settingsOf({ depth: Infinity }), marriages));
  }

  agentsIn(reduct: Reduct): AgentNet | undefined {
    return this.isTrapped(reduct)
      ? undefined
      : readBack(this.scheme, reduct, (cell) => this.roleIn(reduct, cell));
  }

  isTrapped(reduct: Reduct): boolean {
    return [...reduct.cells('delta')].some(
      (cell) =>
        this.roleIn(reduct, cell)?.trap && reduct.roleOf(reduct.mate(reduct.firstPort(cell))) === 'principal',
    );
  }

  private roleIn(reduct: Reduct, cell: number): Role | undefined {
    const origin = reduct.originOf(cell);
    return origin && this.roles.get(this.net.label(origin.cell));
  }

  private sidesOf(label: string): [Side, Side] | undefined {
    const [, ...parts] = JOIN.exec(label) ?? [];
    const [one, other] = [0, 2].map((at): Side | undefined => {
      const agent = this.roles.get(parts[at])?.agent;
      const shape = agent && this.scheme.shapes.get(agent);
      return shape && { agent: shape.agent, port: (Number(parts[at + 1]) - 1) / shape.stride };
    });
    return one && other && [one, other];
  }
}
