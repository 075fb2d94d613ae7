// The answers to properties, for people, for programs, and as the Model Checking Contest writes them.
import type { Answers } from '../analysis/properties/answer.js';
import type { Answer, Technique } from '../analysis/questions/inquiry.js';
import { toldSteps, type AnyModel, type Wording } from '../core/model.js';
import { deadLines, divergenceLines, witnessLines } from './trace.js';
import { cutAdvice } from './verdict-lines.js';

export function answerLines({ properties, stopped }: Answers, model: AnyModel, wording: Wording): string[] {
  const isCut = !stopped && properties.some(({ answer }) => answer === 'unknown');
  return [
    ...properties.map(
      ({ id, answer, atLeast }) => `${id}: ${answer}${atLeast ? ` (at least ${atLeast})` : ''}`,
    ),
    ...(isCut ? [cutAdvice(model)] : []),
    ...properties.flatMap((answer) => evidenceLines(answer, wording)),
  ];
}

/** What the run that comes with an answer is. */
export function evidenceName({ id, answer }: Answer, quote = '`'): string {
  const what =
    answer === 'no' ? 'A counterexample to' : answer === 'yes' ? 'A witness of' : 'A state that reaches';
  return `${what} ${quote}${id}${quote}`;
}

function evidenceLines(answer: Answer, wording: Wording): string[] {
  const { witness } = answer;
  if (!witness) return [];
  const { trace, loop, ending } = witness;
  const what = evidenceName(answer);
  if (!loop && !ending) return witnessLines(what, trace, wording);
  const [, ...run] = ending === 'dead' ? deadLines(trace, wording) : divergenceLines(trace, loop, wording);
  return ['', `${what}:`, ...run];
}

/** A witness has the labels that `replay` takes, and where people are told of steps in other words, those too. */
export function answersJson({ properties }: Answers, wording: Wording): object[] {
  return properties.map(({ witness, ...answer }) => {
    if (!witness) return answer;
    const { trace, loop } = witness;
    const isRetold = [...trace, ...(loop ?? [])].some((label) => wording.tell(label) !== label);
    const told = { trace: toldSteps(trace, wording), loop: loop && toldSteps(loop, wording) };
    return { ...answer, witness: { ...witness, ...(isRetold && { told }) } };
  });
}

const TECHNIQUES: Readonly<Record<Technique, string>> = {
  explicit: 'EXPLICIT',
  symbolic: 'DECISION_DIAGRAMS',
  'random-walk': 'RANDOM_WALK',
};

export function contestLines({ properties }: Answers): string[] {
  return properties.map(({ id, answer, technique }) => {
    if (!technique) return `FORMULA ${id} CANNOT_COMPUTE`;
    const result = answer === 'yes' ? 'TRUE' : answer === 'no' ? 'FALSE' : answer;
    return `FORMULA ${id} ${result} TECHNIQUES ${TECHNIQUES[technique]}`;
  });
}
