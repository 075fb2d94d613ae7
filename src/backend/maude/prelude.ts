/** The part of the module that every machine shares: stacks, solutions, and the functions that rules call. */
const PRELUDE = `mod CHAM is
  protecting CONVERSION .

  sorts Stack Molecule Solution State .
  subsort String < Stack .
  subsort Molecule < Solution .

  --- A symbol is a string, and a stack has its top at the right.
  op empty : -> Stack [ctor] .
  op __ : Stack Stack -> Stack [ctor assoc id: empty] .

  --- A molecule is "species"[stack, ...], and a membrane is molecule{solution}.
  op _{_} : Molecule Solution -> Molecule [ctor frozen (1) prec 15] .
  op nothing : -> Solution [ctor] .
  op _+_ : Solution Solution -> Solution [ctor assoc comm id: nothing prec 33] .
  op vessel : Solution -> State [ctor] .

  vars A B : String .
  vars S T U : Stack .
  var HEAD : Molecule .
  vars INSIDE OUTSIDE : Solution .
  var STATE : State .

  op size : Stack -> Nat .
  eq size(empty) = 0 .
  eq size(A S) = s size(S) .

  op text : Stack -> String .
  eq text(empty) = "" .
  eq text(A S) = A + text(S) .

  op flip : Stack -> Stack .
  eq flip(empty) = empty .
  eq flip(A S) = opposite(A) flip(S) .

  op opposite : String -> String .
  eq opposite(A) = A [owise] .

  op occurs : Stack Stack -> Bool .
  eq occurs(S, T S U) = true .
  eq occurs(S, T) = false [owise] .

  op numeral : String -> Bool .
  ceq numeral(A) = true if N:Nat := rat(A, 10) /\\ string(N:Nat, 10) = A .
  eq numeral(A) = false [owise] .

  op precedes : String String -> Bool .
  eq precedes(A, B) = if numeral(A) and numeral(B) then rat(A, 10) < rat(B, 10) else A < B fi .

  --- Whether a bound holds a reaction back.
  op cut : State -> Bool .
  eq cut(STATE) = false [owise] .
`;

const ARITHMETIC = `
  --- Arithmetic has a result only on numerals. Division rounds down.
  op calc : String Stack Stack ~> String .
  ceq calc("+", A, B) = string(rat(A, 10) + rat(B, 10), 10) if numeral(A) and numeral(B) .
  ceq calc("-", A, B) = string(rat(A, 10) - rat(B, 10), 10) if numeral(A) and numeral(B) .
  ceq calc("*", A, B) = string(rat(A, 10) * rat(B, 10), 10) if numeral(A) and numeral(B) .
  ceq calc("/", A, B) = string(floor(rat(A, 10) / rat(B, 10)), 10) if numeral(A) and numeral(B) and B =/= "0" .
  ceq calc("%", A, B) = calc("-", A, calc("*", B, calc("/", A, B))) if numeral(A) and numeral(B) and B =/= "0" .
`;

/** The second version has negative numerals too. */
export function preludeFor(version: number): string {
  return version === 1 ? PRELUDE : PRELUDE.replaceAll('N:Nat', 'N:Int') + ARITHMETIC;
}

/** For a machine whose membranes may nest. */
export const NESTING = `
  --- The rule with a number, tried at any depth of a solution in sight of some catalysts; and whether a bound holds it back.
  sort Attempt .
  var NUMBER : Nat .
  vars SEEN RESULT : Solution .
  op react : Nat Solution Solution -> Attempt [ctor frozen] .
  op done : Solution -> Attempt [ctor frozen] .
  crl react(NUMBER, HEAD{INSIDE} + OUTSIDE, SEEN) => done(HEAD{RESULT} + OUTSIDE)
    if react(NUMBER, INSIDE, SEEN) => done(RESULT) .
  op held : Nat Solution Solution -> Bool .
  ceq held(NUMBER, HEAD{INSIDE} + OUTSIDE, SEEN) = true if held(NUMBER, INSIDE, SEEN) .
  eq held(NUMBER, INSIDE, SEEN) = false [owise] .
`;
