import type { Random } from '../../base/search/random.js';
import type { Budget } from '../../base/search/budget.js';
import { INTERNAL } from '../../core/open/locative/label.js';
import type { Play, PlayedStep, Round } from './play.js';
import { closure, edgesAlong, follow, type Edge, type Path, type Vertex } from './unfolding.js';

export interface GameRules {
  /** Who may attack: both for bisimulation, and for simulation the side that is simulated. */
  readonly attackers: readonly Round['attacker'][];
  readonly weak: boolean;
  /** If given, the attacker follows up only one of its steps in each position, chosen by this. */
  readonly random?: Random;
}

/** The attacker's winning play, or else whether the defender owes its win to a bound. */
export type Outcome = { readonly play: Play } | { readonly play?: undefined; readonly cut: boolean };

interface Position {
  readonly left: Vertex;
  readonly right: Vertex;
  /** Set once the position has been looked at. */
  attacks?: Attack[];
  /** The attacks whose present answer leads here. */
  readonly relying: Attack[];
  /** The attack that has no good answer, and for how many rounds the defender can hold out. */
  loss?: { readonly attack: Attack; readonly rounds: number };
}

interface Attack {
  readonly from: Position;
  readonly attacker: Round['attacker'];
  readonly edge: Edge;
  /** The answers that are still to be tried, best last. They are listed only if the obvious one fails. */
  untried?: Path[];
  /** Where the present answer leads. Undefined if that is past a bound. */
  leadsTo?: Position;
}

const POSITION_COST = 1 / 2;

/**
 * The (bi)simulation game, solved on the fly. Each attack keeps one answer until that is seen to lose, so
 * the positions that never lose are a (bi)simulation. What lies past a bound counts for the defender, so
 * a win for the attacker holds without the bound too.
 */
export class Game {
  private readonly positions = new Map<string, Position>();
  private readonly waiting: Position[] = [];

  constructor(
    private readonly rules: GameRules,
    private readonly budget: Budget,
  ) {}

  solve(left: Vertex, right: Vertex): Outcome {
    const start = this.position(left, right);
    this.open(start);
    for (const position of this.waiting) {
      if (start.loss) break;
      if (!position.attacks && position.relying.some(({ from }) => !from.loss)) this.open(position);
    }
    return start.loss ? { play: this.playFrom(start) } : { cut: leansOnBound(start) };
  }

  private open(from: Position): void {
    const attacks = this.rules.attackers.flatMap((attacker) =>
      [...from[attacker].edges().values()].flat().map((edge): Attack => ({ from, attacker, edge })),
    );
    const { random } = this.rules;
    const unanswerable = attacks.find(
      (attack) => !this.likeliest(attack) && this.answers(attack).length === 0,
    );
    if (unanswerable) from.attacks = [unanswerable];
    else from.attacks = random && attacks.length > 0 ? [attacks[random(attacks.length)]] : attacks;

    const unanswered = from.attacks.toReversed();
    for (let attack; (attack = unanswered.pop());) {
      if (attack.from.loss || this.answer(attack)) continue;
      attack.from.loss = { attack, rounds: 1 + (this.bestAnswer(attack)?.rounds ?? 0) };
      for (const earlier of attack.from.relying) unanswered.push(earlier);
    }
  }

  /** Gives the attack its next answer that is not known to lose, if there is one. */
  private answer(attack: Attack): boolean {
    const likeliest = attack.leadsTo ? undefined : this.likeliest(attack);
    if (likeliest && this.adopt(attack, likeliest.target())) return true;
    // An answer within the bounds proves more than one past them, so those come last.
    attack.untried ??= this.answers(attack)
      .sort((one, other) => Number(!one.end) - Number(!other.end))
      .reverse();
    for (let path; (path = attack.untried.pop());) if (this.adopt(attack, path.end)) return true;
    return false;
  }

  private adopt(attack: Attack, end: Vertex | undefined): boolean {
    const next = this.after(attack, end);
    if (next?.loss) return false;
    attack.leadsTo = next;
    next?.relying.push(attack);
    if (next && !next.attacks) this.waiting.push(next);
    return true;
  }

  /** The defender's edge that looks most like the attack. */
  private likeliest(attack: Attack): Edge | undefined {
    const { label, name } = attack.edge;
    const alike = defenderOf(attack).edges().get(label);
    const namesake = alike?.find((edge) => edge.name === name);
    return namesake ?? (label === INTERNAL && this.rules.weak ? undefined : alike?.[0]);
  }

  private answers(attack: Attack): Path[] {
    const { label } = attack.edge;
    const stay = [{ end: defenderOf(attack) }];
    if (!this.rules.weak) return follow(stay, label);
    const played = label === INTERNAL ? stay : follow(closure(stay, this.budget), label);
    // A state simulates its internal successors, so only in a bisimulation can it pay to go on.
    return this.rules.attackers.length > 1 ? closure(played, this.budget) : played;
  }

  private after({ attacker, edge }: Attack, end: Vertex | undefined): Position | undefined {
    const target = edge.target();
    if (!target || !end) return undefined;
    return attacker === 'left' ? this.position(target, end) : this.position(end, target);
  }

  private position(left: Vertex, right: Vertex): Position {
    const key = `${left.id} ${right.id}`;
    let position = this.positions.get(key);
    if (!position) {
      this.budget.spend(POSITION_COST);
      this.positions.set(key, (position = { left, right, relying: [] }));
    }
    return position;
  }

  /** Of the answers to a winning attack, the one that loses latest. */
  private bestAnswer(
    attack: Attack,
  ): { path: Path; next?: Position; rounds: number; of: number } | undefined {
    const answers = this.answers(attack);
    let best;
    for (const path of answers) {
      const next = this.after(attack, path.end);
      const rounds = next?.loss?.rounds ?? 0;
      if (!best || rounds > best.rounds) best = { path, next, rounds, of: answers.length };
    }
    return best;
  }

  private playFrom(start: Position): Play {
    const play: Round[] = [];
    for (let loss = start.loss; loss;) {
      const { attacker, edge } = loss.attack;
      const best = this.bestAnswer(loss.attack);
      const answer = best && { answer: edgesAlong(best.path).map(played) };
      play.push({ attacker, attack: played(edge), answers: best?.of ?? 0, ...answer });
      loss = best?.next?.loss;
    }
    return play;
  }
}

function defenderOf({ from, attacker }: Attack): Vertex {
  return attacker === 'left' ? from.right : from.left;
}

function played({ label, name }: Edge): PlayedStep {
  return name === undefined ? { label } : { label, name };
}

/** Whether the defender's strategy ever steps past a bound. */
function leansOnBound(start: Position): boolean {
  const reached = new Set([start]);
  for (const { attacks = [] } of reached) {
    for (const { leadsTo } of attacks) {
      if (!leadsTo) return true;
      reached.add(leadsTo);
    }
  }
  return false;
}
