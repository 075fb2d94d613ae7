// Properties as Spin's `ltl` claims. Spin's translator is slow on long formulas, so each condition is a bit that every
// firing brings up to date, and all the fairness is one bit that a fair run sets again and again.
import { numberer } from '../../base/util/count.js';
import { obtain } from '../../base/util/maps.js';
import { attributed, Duties, NO_FAIRNESS, type Bearing, type Fairness } from '../../core/fairness.js';
import { dependsOnFairness, excessOf, operandsOf, outlineOf } from '../../core/formula.js';
import type { Formula, MixedFormula, PathFormula, Property, Question } from '../../core/formula.js';
import { nodeAtoms, type PetriAtoms } from '../../core/petri-atoms.js';
import type { PetriNet } from '../../core/petri-net.js';

/** What a Promela file is to ask. */
export interface PromelaOptions {
  readonly properties?: readonly Property[];
  /** What their names stand for. By default, the net's places and transitions. */
  readonly atoms?: PetriAtoms;
  readonly fairness?: Fairness;
}

/** An expression of Promela, and its value in the initial marking. */
export interface Test {
  readonly text: string;
  readonly initially: boolean;
}

/** How the file speaks of the net. */
export interface NetTests {
  variable(place: number): string;
  enabled(transitions: readonly number[]): Test;
  readonly unfinished: Test;
}

const OPERATORS = { not: '!', F: '<> ', G: '[] ', U: 'U', W: 'W', R: 'V' };
const RESERVED = new Set(
  `active assert atomic bit bool break byte chan d_step do else empty enabled eval false fi for full goto hidden if in init inline
  int len linux local ltl mtype nempty never net nfull notrace od of pid print printf priority proctype provided put return run select short show skip
  take timeout trace true typedef unix unless unsigned xr xs always eventually until weakuntil stronguntil release implies equivalent next U V W X`.split(
    /\s+/,
  ),
);

/** Why Promela cannot carry a property, if it cannot. */
export function obstacleToPromela({ question }: Property): string | undefined {
  if (question.kind === 'max') return 'Spin finds no bounds';
  return asLinear(question) ? undefined : 'Spin checks LTL, which cannot say it';
}

/** The same in LTL, for the part of CTL where that is plain (Maidl, 2000). */
function asLinear(question: Question): PathFormula | undefined {
  if (question.kind === 'ltl') return question.operand;
  if (question.kind === 'max') return undefined;
  const isPlain = (formula: Formula): boolean => !outlineOf(formula).branching;
  if (isPlain(question)) return question as PathFormula;
  if (question.kind === 'AU')
    return isPlain(question.hold) && isPlain(question.goal)
      ? ({ ...question, kind: 'U' } as PathFormula)
      : undefined;
  if (question.kind === 'AF')
    return isPlain(question.operand) ? ({ ...question, kind: 'F' } as PathFormula) : undefined;
  if (question.kind === 'not' && question.operand.kind === 'EF')
    return asLinear({ kind: 'AG', operand: { kind: 'not', operand: question.operand.operand } });
  if (question.kind === 'AG') {
    const operand = asLinear(question.operand);
    return operand && { kind: 'G', operand };
  }
  if (
    !('operands' in question) ||
    (question.kind === 'or' && question.operands.filter((it) => !isPlain(it)).length > 1)
  )
    return undefined;
  const operands = question.operands.map(asLinear);
  return operands.includes(undefined)
    ? undefined
    : { kind: question.kind, operands: operands as PathFormula[] };
}

export class Claims {
  readonly declarations: string[] = [];
  readonly claims: { readonly id: string; readonly text: string }[] = [];
  /** What to do after each firing. With `fired` at 0, they are also the step into a state where the run stays. */
  readonly updates: string[] = [];
  /** Present if a claim needs to know which transition has fired, or where a run may stay. */
  readonly mayStay: string | undefined;
  /** The most firings by which a claim is late. */
  readonly lag: number;
  readonly guessesSettling: boolean = false;
  private readonly bits = new Map<string, string>();
  private readonly atoms: PetriAtoms;

  constructor(
    private readonly petri: PetriNet,
    private readonly net: NetTests,
    { properties = [], atoms, fairness = NO_FAIRNESS }: PromelaOptions,
  ) {
    const carried = properties.filter((property) => !obstacleToPromela(property));
    this.atoms = atoms ?? nodeAtoms(carried.length > 0 ? petri : { ...petri, places: [], transitions: [] });
    this.lag = Math.max(0, ...carried.map(({ question }) => lookaheadOf(question)));
    const isLive = ({ question }: Property): boolean => dependsOnFairness(question);
    const duties = new Duties(carried.some(isLive) || fairness.unfair.length > 0 ? fairness : NO_FAIRNESS);
    const bearings =
      carried.length === 0
        ? []
        : petri.transitions.map((transition, at) =>
            duties.bearingOf(
              attributed(transition, fairness, (name) => this.atoms.transitionsOf([name]).includes(at)),
            ),
          );
    const isFair = duties.all.length > 0 && carried.some(isLive);
    const numbered = numberer();
    for (const property of carried) {
      const lag = lookaheadOf(property.question);
      const formula = this.spell(asLinear(property.question) as PathFormula, lag);
      const started = this.delayed('true', lag);
      const late = lag > 0 ? `(!${started}) U (${started} && ${formula})` : formula;
      const name = numbered(/^[A-Za-z]\w{0,60}$/.test(property.id) ? property.id : 'property').replace(
        ' #',
        '_',
      );
      const isTaken = RESERVED.has(name) || /^(m_|now_|was_|owed_)|^(fair|fired|duty|settled)$/.test(name);
      this.claims.push({
        id: property.id,
        text: `ltl ${name}${isTaken ? '_' : ''} { ${isFair && isLive(property) ? `([] <> fair) -> (${late})` : late} }`,
      });
    }
    if (isFair) this.guessesSettling = this.watchFairness(duties, bearings);
    if (isFair || this.lag > 0 || bearings.some(({ urgent }) => !urgent)) {
      this.mayStay = `!${net.enabled(bearings.flatMap(({ urgent }, at) => (urgent ? at : []))).text}`;
      this.declarations.push('int fired = 0; /* which transition has just fired, counted from 1 */');
      this.updates.push('fired = 0');
    }
  }

  /** Spin has no `X`, and knows a step only once it is taken. So a claim is about the run as it was `lag` firings ago. */
  private spell(formula: PathFormula, lag: number): string {
    const spell = (operand: PathFormula): string => this.spell(operand, lag);
    if (formula.kind === 'X') return this.spell(formula.operand, lag - 1);
    if (formula.kind === 'does')
      return this.delayed(firedAmong(this.atoms.transitionsOf(formula.names.map(({ text }) => text))), lag);
    if (!outlineOf(formula).linear) {
      const { text, initially } = this.test(formula);
      return this.delayed(this.condition(text, initially, 'now'), lag);
    }
    if ('operands' in formula)
      return `(${formula.operands.map(spell).join(formula.kind === 'and' ? ' && ' : ' || ')})`;
    if ('operand' in formula) return `(${OPERATORS[formula.kind as 'not']}${spell(formula.operand)})`;
    const { kind, hold, goal } = formula as PathFormula & { kind: 'U' | 'W' | 'R' };
    return `(${spell(hold)} ${OPERATORS[kind]} ${spell(goal)})`;
  }

  private delayed(text: string, lag: number): string {
    return lag === 0 ? text : this.condition(this.delayed(text, lag - 1), false, 'was');
  }

  private test(formula: MixedFormula): Test {
    const { net, atoms, petri } = this;
    const all = (kind: string, tests: Test[]): Test => ({
      text: `(${tests.map(({ text }) => text).join(kind === 'and' ? ' && ' : ' || ') || kind === 'and'})`,
      initially: tests[kind === 'and' ? 'every' : 'some'](({ initially }) => initially),
    });
    const denied = ({ text, initially }: Test): Test => ({ text: `(!${text})`, initially: !initially });
    if ('operands' in formula)
      return all(
        formula.kind,
        formula.operands.map((operand) => this.test(operand)),
      );
    if ('operand' in formula) return denied(this.test(formula.operand));
    if ('names' in formula) return net.enabled(atoms.transitionsOf(formula.names.map(({ text }) => text)));
    if (formula.kind !== 'at-most') {
      const dead = denied(net.enabled([...petri.transitions.keys()]));
      return formula.kind === 'dead' ? dead : all('and', [dead, net.unfinished]);
    }
    const { constant, weights } = atoms.weigh(excessOf(formula));
    const side = (sign: number): string =>
      [
        ...[...weights].flatMap(([place, weight]) =>
          sign * weight <= 0 ? [] : (sign * weight > 1 ? `${sign * weight} * ` : '') + net.variable(place),
        ),
        ...(sign * constant > 0 ? [Math.min(sign * constant, 2 ** 31 - 1)] : []),
      ].join(' + ') || '0';
    const excess = [...weights].reduce(
      (sum, [place, weight]) => sum + weight * petri.places[place].tokens,
      constant,
    );
    return { text: `(${side(1)} <= ${side(-1)})`, initially: excess <= 0 };
  }

  /** A bit for what holds `now`, or for what `was` so before the last firing. */
  private condition(text: string, initially: boolean, when: 'now' | 'was'): string {
    return obtain(this.bits, `${when} ${text}`, () => {
      const name = `${when}_${this.bits.size}`;
      this.declarations.push(`bit ${name} = ${Number(initially)};`);
      this.updates[when === 'was' ? 'unshift' : 'push'](`${name} = ${text}`);
      return name;
    });
  }

  private bit(name: string, text: string, initially: boolean): void {
    this.declarations.push(`bit ${name} = ${Number(initially)};`);
    this.updates.push(`${name} = ${text}`);
  }

  /**
   * `duty` waits for each duty in turn to be met or to lapse. A strong one is owed from when it is possible until it is
   * met, but only once the run has `settled`, as it may at any time. Says whether there are any of those.
   */
  private watchFairness(duties: Duties, bearings: readonly Bearing[]): boolean {
    const { length } = duties.all;
    const isStrong = duties.all.some((_, duty) => duties.isStrong(duty));
    this.declarations.push(
      'int duty = 0; /* the next that fairness waits for; `fair` is set each time that all have been met */',
      ...(isStrong
        ? ['bit settled = 0; /* from now on, a strongly fair step that is possible is owed */']
        : []),
    );
    duties.all.forEach((_, duty) => {
      const those = (side: 'owes' | 'meets'): number[] =>
        bearings.flatMap((bearing, at) => (bearing[side].includes(duty) ? at : []));
      const [possible, met] = [this.net.enabled(those('owes')).text, firedAmong(those('meets'))];
      if (duties.isStrong(duty))
        this.bit(`owed_${duty}`, `settled && ((owed_${duty} && !${met}) || ${possible})`, false);
      this.updates.push(
        `duty = duty + (duty == ${duty} && (${met} || !${duties.isStrong(duty) ? `owed_${duty}` : possible}))`,
      );
    });
    this.bit('fair', `fired == 0 || (duty == ${length}${isStrong ? ' && settled' : ''})`, false);
    this.updates.push(`duty = duty % ${length}`);
    return isStrong;
  }
}

function lookaheadOf(part: Question | MixedFormula): number {
  const own = Number(part.kind === 'X' || part.kind === 'does');
  return own + operandsOf(part).reduce((most, operand) => Math.max(most, lookaheadOf(operand)), 0);
}

function firedAmong(transitions: readonly number[]): string {
  return `(${transitions.map((at) => `fired == ${at + 1}`).join(' || ') || 'false'})`;
}
