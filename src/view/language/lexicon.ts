// The words of each language, and what they mean. Highlighting, hovers and the TextMate grammars are all made from this.

export const LANGUAGES = ['mic', 'pi', 'ccs', 'cham'] as const;

export type Language = (typeof LANGUAGES)[number];

type Glossary = Readonly<Record<string, string>>;

export interface Lexicon {
  /** What opens a comment, which runs to the end of the line. */
  readonly comment: string;
  /** The characters of a name after its first, as the inside of a class in a regular expression. */
  readonly nameParts: string;
  readonly keywords: Glossary;
  /** Cells, functions and values that need no declaration. */
  readonly builtins: Glossary;
  /** The words that mean something in a `property` only. */
  readonly formulas: Glossary;
}

const NAME_PARTS = "\\p{L}\\p{M}\\p{N}_'";

const CONDITIONS: Glossary = { and: 'Both hold.', or: 'At least one holds.', not: 'It does not hold.' };

const FORMULAS: Glossary = {
  AG: '`AG f`: `f` holds in every reachable state.',
  AF: '`AF f`: every run comes to `f`.',
  AX: '`AX f`: `f` holds after every next step.',
  EG: '`EG f`: some run keeps `f` throughout.',
  EF: '`EF f`: some run comes to `f`.',
  EX: '`EX f`: `f` holds after some next step.',
  G: '`G f`: `f` holds from now on.',
  F: '`F f`: `f` holds now or later.',
  X: '`X f`: `f` holds in the next state.',
  U: '`f U g`: `g` comes, and `f` holds until then.',
  W: '`f W g`: `f` holds until `g` does, or for ever.',
  R: '`f R g`: `g` holds up to and including the first `f`, or for ever.',
  leadsto: '`f leadsto g`: whenever `f` holds, `g` holds then or later.',
  implies: '`f implies g`: `g` holds if `f` does.',
  iff: '`f iff g`: both hold, or neither.',
  forall: '`forall i in 0..n { f }`: `f` holds for each `i` below `n`.',
  exists: '`exists i in 0..n { f }`: `f` holds for some `i` below `n`.',
  count: '`count(A, B)`: how many threads, agents or tokens of these names there are.',
  enabled: '`enabled(a)`: a step of this name is possible.',
  does: '`does(a)`: the next step of the run has this name.',
  dead: 'No step is possible.',
  deadlock: 'No step is possible, though the work is not done.',
  failed: 'An `assert` has failed.',
  max: '`max count(A)`: the largest value that it reaches.',
  true: 'Holds in every state.',
  false: 'Holds in no state.',
};

const PROPERTY = '`property name = formula`: a question that `micc verify` answers.';
const IF = '`if condition { … } else { … }`: chooses by a condition.';
const GAMMA = '`gamma(principal; left, right)`: the constructor γ.';
const DELTA = '`delta(principals; lefts; rights)`: the cell δ, which may have several principal ports.';
const EPS = '`eps(principal)`: the eraser ε. `_` is a fresh one.';

export const LEXICONS: Readonly<Record<Language, Lexicon>> = {
  mic: {
    comment: '#',
    nameParts: NAME_PARTS,
    keywords: {
      net: '`net name<n = 3>(ports) { … }`: a net, which other nets may use as a cell.',
      agent: '`agent Name(principals; auxiliaries)`: a kind of cell of your own.',
      rule: '`rule A(*; x) >< B(*; y) { … }`: what two agents become when they meet at the ports marked `*`.',
      import: '`import "file.mic"`: makes the definitions of that file known here.',
      property: PROPERTY,
      let: '`let k = n - 1`: names an integer.',
      for: '`for i in 0..n { … }`: repeats for each `i` below `n`. `..=` includes `n`.',
      in: 'Gives a `for` its range.',
      if: IF,
      else: IF,
      ...CONDITIONS,
    },
    builtins: { gamma: GAMMA, γ: GAMMA, delta: DELTA, δ: DELTA, eps: EPS, ε: EPS },
    formulas: FORMULAS,
  },
  pi: {
    comment: '#',
    nameParts: NAME_PARTS,
    keywords: {
      def: '`def Name(x, y) = P`: a process that can be called.',
      main: '`main = P`: the process that runs.',
      idle: '`idle def`: a thread that waits here at the end is at rest, not deadlocked.',
      new: '`new a, b in P`: fresh channels, private to `P`.',
      tau: 'A step that a thread takes alone.',
      let: '`let n = 3`: a constant, which `-D` can set. `let x = v in P` names a value in `P`.',
      open: '`open a, b`: channels that the environment may use.',
      var: '`var x[n] = 0`: a shared variable, or an array of them.',
      fifo: '`fifo c = 2`: a channel that queues up to so many messages.',
      lossy: '`lossy fifo`: a queue that may drop a message.',
      when: '`when condition do x := v`: waits for the condition, and updates in the same step.',
      do: '`do x := v, y := w`: updates variables in one step.',
      assert: '`assert(condition)`: `failed` holds if the condition is false here.',
      for: '`for i in 0..n { P }`: one `P` for each `i` below `n`, in parallel.',
      choose: '`choose i in 0..n { P }`: a choice, with one branch for each `i` below `n`.',
      in: 'Starts the scope of a `new` or a `let`, or gives a range.',
      if: IF,
      else: IF,
      fair: '`fair threads`: a thread that can always move will.',
      threads: '`fair threads`: a thread that can always move will.',
      strong: '`strong fair a`: a thread that can take a step `a` again and again will.',
      unfair: '`unfair a`: steps of this name need never happen.',
      property: PROPERTY,
      ...CONDITIONS,
    },
    builtins: {
      len: '`len(list)`: its length.',
      head: '`head(list)`: its first item.',
      tail: '`tail(list)`: all but its first item.',
      put: '`put(list, i, v)`: the list with `v` at index `i`.',
    },
    formulas: FORMULAS,
  },
  ccs: {
    comment: '*',
    nameParts: `${NAME_PARTS}?!#^-`,
    keywords: {
      agent: '`agent Name = P;`: a process. The word may be left out.',
      set: '`set L = {a, b};`: actions to restrict, as in `P \\ L`.',
    },
    builtins: { tau: 'The silent action.' },
    formulas: {},
  },
  cham: {
    comment: '#',
    nameParts: NAME_PARTS,
    keywords: {
      cham: 'Opens the file, with the version of the format.',
      symbols: '`symbols a, b`: the constants of stacks. Any other name in a stack is a variable.',
      opposites: '`opposites a, b`: two symbols that `~` swaps.',
      bound: '`bound depth: x`: the variables whose length that setting limits.',
      rule: '`rule name: reactants -> products with catalysts if conditions`',
      with: 'The catalysts, which must be there and are not used up.',
      if: 'The conditions under which it applies.',
      in: '`s in t`: `s` is a run of adjacent symbols of `t`. After `for`, it gives the range.',
      let: '`let top = 30`: a constant, which `-D` can set.',
      for: '`for i in 0..n { molecules }`: a family of molecules.',
      solution: 'The molecules at the start.',
      end: 'Closes the file.',
    },
    builtins: { nothing: 'No molecules.', empty: 'The empty stack.', ε: 'The empty stack.' },
    formulas: {},
  },
};

export function isLanguage(format: string | undefined): format is Language {
  return LANGUAGES.includes(format as Language);
}

/** What a word means in a glossary, if it is there. */
export function lookUp(glossary: Glossary, word: string): string | undefined {
  return Object.hasOwn(glossary, word) ? glossary[word] : undefined;
}
