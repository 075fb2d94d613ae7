// One process loops over the transitions and fires each in one indivisible step, so Spin's states are the markings.
import { ceilingsOf, isPlain } from '../../core/petri-extensions.js';
import { type PetriNet, type PlaceLiteral, type Transition, satisfies } from '../../core/petri-net.js';
import { hasConcession, initialMarking } from '../petri/firing.js';
import { assumesAnything, statementsOf } from '../../core/fairness.js';
import { Claims, obstacleToPromela, type PromelaOptions, type Test } from './claims.js';
import { fileIds, type FileIds } from '../pnml/ids.js';

const INT_MAX = 2 ** 31 - 1;
/** Spin's default room for a state, and what it needs beside our variables. */
const DEFAULT_VECTOR_BYTES = 1024;
const VECTOR_OVERHEAD = 64;
/** Spin refuses a d_step of 2,048 statements, and its parser runs out of stack on a very long list of options. */
const UPDATES_PER_STEP = 500;
const OPTIONS_PER_CHOICE = 5000;
const LONGEST_COMMENT = 200;

/** The net as a Promela model. A deadlock is an invalid end state, and the clean finish of a process a valid one. */
export function* promelaChunks(petri: PetriNet, options: PromelaOptions = {}): Generator<string> {
  for (const line of new PromelaWriter(petri, options).lines()) yield `${line}\n`;
}

class PromelaWriter {
  private readonly ids: FileIds;
  /** The encodings of a net are 1-safe, and assertions make Spin check that. */
  private readonly safe: boolean;
  /** From the highest down. */
  private readonly priorities: readonly number[];

  private readonly claims: Claims;

  constructor(
    private readonly petri: PetriNet,
    private readonly asked: PromelaOptions,
  ) {
    this.ids = fileIds(petri);
    this.priorities = [...new Set(petri.transitions.map(({ priority = 0 }) => priority))].sort(
      (a, b) => b - a,
    );
    this.safe =
      petri.origin !== undefined &&
      isPlain(petri) &&
      petri.origin.encoding !== 'folded' &&
      petri.places.every(({ tokens }) => tokens <= 1) &&
      petri.transitions.every(({ outputs }) => outputs.every(({ weight }) => weight === 1));
    const net = {
      variable: (place: number) => this.variable(place),
      enabled: (some: readonly number[]) => this.enabled(some),
      unfinished: this.unfinished(),
    };
    this.claims = new Claims(petri, net, asked);
  }

  *lines(): Generator<string> {
    yield* this.header();
    for (const [index, { name, tokens }] of this.petri.places.entries()) {
      yield `${this.safe ? 'bit' : 'int'} ${this.variable(index)} = ${tokens}; ${comment(name)}`;
    }
    if (this.claims.claims.length > 0)
      yield* ['', comment('For the claims: conditions that hold now, or did some firings ago.')];
    yield* this.claims.declarations;
    yield* this.priorityMacros();
    yield '';
    yield 'active proctype net() {';
    yield* this.body();
    yield '}';
    yield* this.questions();
  }

  private *questions(): Generator<string> {
    const { properties = [], fairness } = this.asked;
    if (properties.length > 0) yield '';
    if (this.claims.claims.length > 0) {
      yield comment('One claim:  spin -a FILE && cc -O2 -o pan pan.c && ./pan -a -m1000000 -N NAME');
      if (fairness && assumesAnything(fairness))
        yield comment(`The claims assume, with no need of -f: ${statementsOf(fairness).join('; ')}.`);
    }
    for (const { id, text } of this.claims.claims)
      yield text.startsWith(`ltl ${id} `) ? text : `${text} ${comment(id)}`;
    for (const property of properties) {
      const obstacle = obstacleToPromela(property);
      if (obstacle) yield comment(`Left out, since ${obstacle}: ${property.id}`);
    }
  }

  private *header(): Generator<string> {
    const { name, origin, places } = this.petri;
    yield comment(`The Petri net ${name}, written by micc.`);
    if (origin) {
      const { source, encoding, depth, stack, epsilon } = origin;
      yield comment(`From ${source}`);
      yield comment(
        encoding === 'folded'
          ? 'Folded: a variable counts the threads that wait at one place.'
          : `Encoding ${encoding}, depth ${depth}, stack ${stack}, epsilon rules ${epsilon ? 'on' : 'off'}.`,
      );
    }
    const flags = this.claims.claims.length > 0 ? '-DSAFETY -DNOCLAIM' : '-DSAFETY';
    yield comment(`Every state:  spin -a FILE && cc ${flags} -o pan pan.c && ./pan -c0 -n -m1000000`);
    yield '';
    const bytes =
      VECTOR_OVERHEAD + this.claims.declarations.length + Math.ceil(places.length * (this.safe ? 1 / 8 : 4));
    if (bytes > DEFAULT_VECTOR_BYTES) {
      yield* ['c_decl {', '\\#undef VECTORSZ', `\\#define VECTORSZ ${Math.ceil(bytes / 8) * 8}`, '}', ''];
    }
    yield comment(
      this.safe ? 'No place ever holds two tokens.' : 'A count that would overflow fails an assertion.',
    );
    yield '#define take(place, n) place = place - n';
    yield `#define put(place, n) assert(place <= ${this.safe ? 1 : INT_MAX} - n); place = place + n`;
    yield '';
  }

  private *body(): Generator<string> {
    const { transitions, unfinished } = this.petri;
    if (this.claims.mayStay !== undefined) return yield* this.firingOrStay(this.claims.mayStay);
    if (this.startsFinished()) return yield 'end: false';
    if (transitions.length === 0) return yield '  false';
    yield '  do';
    if (unfinished) yield* this.firingOrFinish(unfinished);
    else if (this.claims.updates.length > 0) yield* [...this.observedFiring(), '  }'];
    else yield* this.options('  ');
    yield '  od';
    if (unfinished) yield 'end: false';
  }

  /** The step into a clean finish goes straight to the valid end, so no marking is stored twice. */
  private *firingOrFinish(unfinished: readonly (readonly PlaceLiteral[])[]): Generator<string> {
    yield* this.observedFiring();
    yield '    if';
    // Outside a d_step, Spin copies the text of a condition into a buffer that a large net overruns.
    yield `    :: d_step { (false ${comment('Someone is waiting,')}`;
    for (const clause of unfinished)
      yield `       || ${conjunction(clause.map((literal) => this.literal(literal)))}`;
    yield `       ${comment('or a transition is enabled.')}`;
    for (const transition of this.petri.transitions) yield `       || ${this.guard(transition)}`;
    yield '       ) }';
    yield '    :: else -> goto end';
    yield '    fi';
    yield '  }';
  }

  /** The last step of a run that stays changes no place. The process then ends, unless that is a deadlock. */
  private *firingOrStay(mayStay: string): Generator<string> {
    const { transitions } = this.petri;
    yield '  do';
    if (transitions.length > 0) yield* [...this.observedFiring(), '  }'];
    yield `  :: atomic { ${comment('The run may stay here for ever.')}`;
    yield `    d_step { ${mayStay} };`;
    yield* this.observation();
    yield* ['    break', '  }', '  od;'];
    for (let left = this.claims.lag; left > 1; left--) yield* ['  atomic {', ...this.observation(), '  };'];
    yield '  skip;';
    yield `  d_step { ${this.enabled([...transitions.keys()]).text} || !${this.unfinished().text} }`;
  }

  /** It leaves its brace open. */
  private *observedFiring(): Generator<string> {
    yield* ['  :: atomic {', '    if'];
    yield* this.options('    ');
    yield '    fi;';
    if (this.claims.guessesSettling) yield '    if :: settled = 1 :: !settled fi;';
    yield* this.observation();
  }

  private *observation(): Generator<string> {
    const { updates } = this.claims;
    if (updates.length > 0) yield '    skip;';
    for (let at = 0; at < updates.length; at += UPDATES_PER_STEP)
      yield* [
        '    d_step {',
        ...updates.slice(at, at + UPDATES_PER_STEP).map((update) => `      ${update};`),
        '    };',
      ];
  }

  private literal({ place, marked, least }: PlaceLiteral): string {
    return (marked ? '' : '!') + this.variable(place) + (least ? ` >= ${least}` : '');
  }

  private unfinished(): Test {
    const { places, unfinished = [[]] } = this.petri;
    return {
      text: `(${unfinished.map((clause) => conjunction(clause.map((it) => this.literal(it)))).join(' || ') || 'false'})`,
      initially: unfinished.some((clause) => clause.every((it) => satisfies(it, places[it.place].tokens))),
    };
  }

  private enabled(indices: readonly number[]): Test {
    const { petri } = this;
    const start = initialMarking(petri);
    const ready = petri.transitions.filter((transition) => hasConcession(petri, start, transition));
    const top = ready.reduce((highest, { priority = 0 }) => Math.max(highest, priority), -Infinity);
    const some = indices.map((index) => petri.transitions[index]);
    return {
      text: `(${[...new Set(some.map((one) => this.guard(one) + this.precedence(one)))].join(' || ') || 'false'})`,
      initially: some.some((one) => ready.includes(one) && (one.priority ?? 0) === top),
    };
  }

  private startsFinished(): boolean {
    const { places, transitions, unfinished } = this.petri;
    const start = initialMarking(this.petri);
    const holds = (literal: PlaceLiteral): boolean => satisfies(literal, places[literal.place].tokens);
    return (
      unfinished !== undefined &&
      !unfinished.some((clause) => clause.every(holds)) &&
      !transitions.some((transition) => hasConcession(this.petri, start, transition))
    );
  }

  private *options(indent: string): Generator<string> {
    const { transitions } = this.petri;
    const nested = transitions.length > OPTIONS_PER_CHOICE;
    for (let first = 0; first < transitions.length; first += OPTIONS_PER_CHOICE) {
      if (nested) yield `${indent}:: if`;
      for (let index = first; index < Math.min(transitions.length, first + OPTIONS_PER_CHOICE); index++) {
        yield `${indent}:: ${comment(transitions[index].name)}`;
        yield `${indent}   ${this.firing(index)}`;
      }
      if (nested) yield `${indent}fi`;
    }
  }

  /** A firing prints its transition's id, so that a trail can be replayed. */
  private firing(index: number): string {
    const transition = this.petri.transitions[index];
    const statements = [
      `${this.guard(transition)}${this.precedence(transition)} -> printf("${this.ids.transition(index)}\\n")`,
    ].concat(this.updates(transition), this.claims.mayStay === undefined ? [] : `fired = ${index + 1}`);
    const steps: string[] = [];
    for (let at = 0; at < statements.length; at += UPDATES_PER_STEP) {
      steps.push(`d_step { ${statements.slice(at, at + UPDATES_PER_STEP).join('; ')} }`);
    }
    return steps.length === 1 ? steps[0] : `atomic { ${steps.join('; ')} }`;
  }

  private guard(transition: Transition): string {
    return conjunction([
      ...transition.inputs.map(
        ({ place, weight }) => this.variable(place) + (weight > 1 ? ` >= ${weight}` : ''),
      ),
      ...ceilingsOf(this.petri, transition).map(({ place, weight }) => `${this.variable(place)} < ${weight}`),
    ]);
  }

  private *priorityMacros(): Generator<string> {
    for (const [rank, level] of this.priorities.slice(0, -1).entries()) {
      const peers = this.petri.transitions.filter(({ priority = 0 }) => priority === level);
      const guards = [...(rank > 0 ? [`urgent${rank - 1}`] : []), ...peers.map((peer) => this.guard(peer))];
      yield comment(`A transition of priority ${level} or more is enabled.`);
      yield `#define urgent${rank} (${guards.join(' || ')})`;
    }
  }

  private precedence({ priority = 0 }: Transition): string {
    const rank = this.priorities.indexOf(priority);
    return rank === 0 ? '' : ` && !urgent${rank - 1}`;
  }

  /** Spin leaves a variable that is never read out of the state. The assertion in `put` also prevents that. */
  private updates({ inputs, outputs, resets = [] }: Transition): string[] {
    const changes = new Map(inputs.map(({ place, weight }) => [place, -weight]));
    for (const place of resets) changes.delete(place);
    for (const { place, weight } of outputs) changes.set(place, (changes.get(place) ?? 0) + weight);
    const emptied = resets
      .map((place) => this.variable(place))
      .map((name) => `assert(${name} >= 0); ${name} = 0`);
    return emptied.concat(
      [...changes]
        .filter(([, change]) => change !== 0)
        .map(
          ([place, change]) => `${change > 0 ? 'put' : 'take'}(${this.variable(place)}, ${Math.abs(change)})`,
        ),
    );
  }

  /** The prefix keeps ids apart from the keywords and macros of Promela and C. */
  private variable(place: number): string {
    return `m_${this.ids.place(place)}`;
  }
}

function conjunction(terms: readonly string[]): string {
  return terms.length > 0 ? terms.join(' && ') : 'true';
}

/** Nothing in the text can end the comment, start another, or reach the C preprocessor. */
function comment(text: string): string {
  const short = text.length > LONGEST_COMMENT ? `${text.slice(0, LONGEST_COMMENT)}…` : text;
  const oneLine = short.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, ' ');
  return `/* ${oneLine.replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, '$& ')} */`;
}
