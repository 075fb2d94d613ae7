/** Small machines with no net in them, and their figures under `BOUNDS`. */
export const MACHINES = [
  {
    title: 'coefficients',
    text: 'rule 2 H2 + O2 -> 2 H2O   solution 5 H2 + 3 O2',
    figures: { states: 3, edges: 2, cut: 0 },
    dead: ['H2 + 4 H2O + O2'],
  },
  {
    title: 'a cycle',
    text: 'rule a -> b   rule b -> a   solution 2 a',
    figures: { states: 3, edges: 4, cut: 0 },
    dead: [],
  },
  {
    title: 'a reaction that changes nothing',
    text: 'rule a -> a   solution a',
    figures: { states: 1, edges: 1, cut: 0 },
    dead: [],
  },
  {
    title: 'an empty solution',
    text: 'rule a -> nothing',
    figures: { states: 1, edges: 0, cut: 0 },
    dead: [''],
  },
  {
    title: 'two patterns that need two molecules, and match them either way round as one step',
    text: 'rule n(x) + n(y) -> pair   solution n(1) + 2 n(2)',
    figures: { states: 3, edges: 2, cut: 0 },
    dead: ['n(1) + pair', 'n(2) + pair'],
  },
  {
    title: 'a catalyst, which is not also a reactant',
    text: 'rule a -> b with a   solution 3 a',
    figures: { states: 3, edges: 2, cut: 0 },
    dead: ['a + 2 b'],
  },
  {
    title: 'a catalyst that acts through a membrane, and only from the open solution',
    text: 'rule a -> b with a   rule c -> d with e   solution a + m { a + c + e }',
    figures: { states: 2, edges: 1, cut: 0 },
    dead: ['a + m { b + c + e }'],
  },
  {
    title: 'reactants that a membrane keeps apart',
    text: 'rule a + b -> c   rule 2 a -> d   solution a + m { b } + m { a } + m { a + b }',
    figures: { states: 2, edges: 1, cut: 0 },
    dead: ['a + m { a } + m { b } + m { c }'],
  },
  {
    title: 'a membrane without a rest, which must hold no more than is written',
    text: 'rule m { a } -> one   rule m {} -> none   solution m { a } + m { 2 a } + m { a + b } + m {}',
    figures: { states: 4, edges: 4, cut: 0 },
    dead: ['m { 2 a } + m { a + b } + none + one'],
  },
  {
    title: 'equal membranes that fuse',
    text: 'rule m { ...x } + m { ...y } -> n { ...x + ...y }   rule a + a -> b   solution 3 m { a }',
    figures: { states: 3, edges: 2, cut: 0 },
    dead: ['m { a } + n { b }'],
  },
  {
    title: 'a rule that makes a membrane, and so fires only in the open',
    text: 'rule a -> m { a }   solution a',
    figures: { states: 2, edges: 1, cut: 0 },
    dead: ['m { a }'],
  },
  {
    title: 'a rule without reactants, which a bound can hold back',
    text: 'bound depth: d   rule nothing -> b(d d) with a(d)   solution a(1 1)',
    figures: { states: 1, edges: 0, cut: 1 },
    dead: [],
  },
  {
    title: 'every way to cut a stack',
    text: 'rule w(x 0 y) -> left(x) + right(y)   solution w(1 0 2 0)',
    figures: { states: 3, edges: 2, cut: 0 },
    dead: ['left(1 0 2) + right(ε)', 'left(1) + right(2 0)'],
  },
  {
    title: 'a variable used twice',
    text: 'rule w(x x) -> half(x)   solution w(1 2 1 2) + w(1 2 2 1) + w(1)',
    figures: { states: 2, edges: 1, cut: 0 },
    dead: ['half(1 2) + w(1 2 2 1) + w(1)'],
  },
  {
    title: 'opposites',
    text: `opposites A, T   opposites C, G   symbols N
           rule strand(s) + strand(~s) -> helix(s) if s < ~s
           rule primer(~s) -> copy(s ~A)
           solution strand(A C N) + strand(T G N) + strand(A C) + primer(G)`,
    figures: { states: 4, edges: 4, cut: 0 },
    dead: ['copy(C T) + helix(A C N) + strand(A C)'],
  },
  {
    title: 'numerals, which are ordered as numbers',
    text: 'rule n(x) + n(y) -> n(y) if x <= y   solution n(9) + n(10) + n(010)',
    figures: { states: 4, edges: 4, cut: 0 },
    dead: ['n(10)'],
  },
  {
    title: 'each relation, in optional products',
    text: `rule go(x, y) -> [eq if x = y] + [ne if x != y] + [lt if x < y] + [le if x <= y] + [gt if x > y]
             + [ge if x >= y] + [has if x in y] + [both if ε in x, |y| = 3] + [no if y in x]
           solution go("b" "c", "a" "b" "c")`,
    figures: { states: 2, edges: 1, cut: 0 },
    dead: ['both + ge + gt + has + ne'],
  },
  {
    title: 'a variable species, and text with a hole',
    text: 'rule $x(n) -> $x(n, |n n|) + name("{x}-{n}", ε) with wanted(x, _)   solution a(1 2) + b(3) + wanted("a", 0)',
    figures: { states: 2, edges: 1, cut: 0 },
    dead: ['a(1 2, 4) + b(3) + name("a-12", ε) + wanted("a", 0)'],
  },
  {
    title: 'both bounds, in the open and in a membrane',
    text: `bound depth: d   bound stack: s
           rule a(d) -> a(d 1)   rule b(s) -> b(s 1)   solution a(ε) + m { b(ε) }`,
    figures: { states: 15, edges: 22, cut: 7 },
    dead: [],
  },
  {
    title: 'a bound on a product that is left out',
    text: 'bound depth: d   rule a(d) -> [a(d 1) if |d| < 2]   solution a(ε)',
    figures: { states: 4, edges: 3, cut: 0 },
    dead: [''],
  },
  {
    title: "names that look like Maude's, or like each other",
    text: String.raw`rule "endm .": "a_b"(α, α_, STATE) + "a b"(x') -> "*** (\u005c\u0022\u000a"(α α_ STATE x') + 水
           solution a_b(1, 2, 3) + "a b"("--- é") + "a${'`'}b"(5)`,
    figures: { states: 2, edges: 1, cut: 0 },
    dead: [String.raw`"*** (\u005c\u0022\u000a"(1 2 3 "--- é") + "a${'`'}b"(5) + 水`],
  },
];
