// The answers to properties, for people, for programs, and as the Model Checking Contest writes them.
import {
  answerOf,
  evidenceName,
  explanationLines,
  runLines,
  starvingIn,
  type Finding,
  type Technique,
} from '../index.js';
import { adviceText } from './diagnostics.js';

export function answerLines(findings: readonly Finding[]): string[] {
  return [
    ...findings.flatMap(({ id, answer, atLeast, proof, assumes }) => [
      `${id}: ${answer}${atLeast ? ` (at least ${atLeast})` : ''}${assumes ? ` (assuming ${assumes.join('; ') || 'no fairness'})` : ''}`,
      ...(proof ? [`  ${proof}`] : []),
    ]),
    ...new Set(findings.flatMap(({ reason, stopped }) => (reason && !stopped ? adviceText(reason) : []))),
    ...findings.flatMap((finding) =>
      finding.run ? [...runLines(finding.run, evidenceName(finding)), ...explanationLines(finding.run)] : [],
    ),
  ];
}

/** A witness has the ids that `replay` takes, and where people are told of steps in other words, those too. */
export function answerJson(finding: Finding): object {
  const { run, witness, reason } = finding;
  const answer = { ...answerOf(finding), reason: reason?.message, ...explanationJson(finding) };
  if (!run || [...run.trace, ...(run.loop ?? [])].every((id) => run.problem.tell(id) === id)) return answer;
  return { ...answer, witness: { ...witness, told: run.told } };
}

/** For a process: the state that its run comes to, and who starves in its loop. */
function explanationJson({ run }: Finding): object {
  const state = run?.snapshot;
  return run && state ? { state, starving: run.loop && starvingIn(run) } : {};
}

const TECHNIQUES: Readonly<Record<Technique, string>> = {
  explicit: 'EXPLICIT',
  symbolic: 'DECISION_DIAGRAMS',
  'random-walk': 'RANDOM_WALK',
  run: 'RANDOM_WALK',
  structure: 'TOPOLOGICAL',
  'reduced-search': 'STUBBORN_SETS',
  loop: 'EXPLICIT',
  'state-equation': 'STATE_EQUATION',
};

export function contestLines(findings: readonly Finding[], keyword = 'FORMULA'): string[] {
  return findings.map(({ id, answer, technique }) => {
    if (!technique || answer === 'unknown') return `${keyword} ${id} CANNOT_COMPUTE`;
    const result = answer === 'yes' ? 'TRUE' : answer === 'no' ? 'FALSE' : answer;
    return `${keyword} ${id} ${result} TECHNIQUES ${TECHNIQUES[technique]}`;
  });
}
