// The answers to properties, for people, for programs, and as the Model Checking Contest writes them.
import { answerOf, evidenceName, runLines, type Finding, type Technique } from '../index.js';
import { adviceText } from './diagnostics.js';

export function answerLines(findings: readonly Finding[]): string[] {
  return [
    ...findings.flatMap(({ id, answer, atLeast, proof }) => [
      `${id}: ${answer}${atLeast ? ` (at least ${atLeast})` : ''}`,
      ...(proof ? [`  ${proof}`] : []),
    ]),
    ...new Set(findings.flatMap(({ reason, stopped }) => (reason && !stopped ? adviceText(reason) : []))),
    ...findings.flatMap((finding) => (finding.run ? runLines(finding.run, evidenceName(finding)) : [])),
  ];
}

/** A witness has the ids that `replay` takes, and where people are told of steps in other words, those too. */
export function answerJson(finding: Finding): object {
  const { run, witness, reason } = finding;
  const answer = { ...answerOf(finding), reason: reason?.message };
  if (!run || [...run.trace, ...(run.loop ?? [])].every((id) => run.problem.tell(id) === id)) return answer;
  return { ...answer, witness: { ...witness, told: run.told } };
}

const TECHNIQUES: Readonly<Record<Technique, string>> = {
  explicit: 'EXPLICIT',
  symbolic: 'DECISION_DIAGRAMS',
  'random-walk': 'RANDOM_WALK',
  run: 'RANDOM_WALK',
  structure: 'TOPOLOGICAL',
  'reduced-search': 'STUBBORN_SETS',
  loop: 'EXPLICIT',
};

export function contestLines(findings: readonly Finding[]): string[] {
  return findings.map(({ id, answer, technique }) => {
    if (!technique) return `FORMULA ${id} CANNOT_COMPUTE`;
    const result = answer === 'yes' ? 'TRUE' : answer === 'no' ? 'FALSE' : answer;
    return `FORMULA ${id} ${result} TECHNIQUES ${TECHNIQUES[technique]}`;
  });
}
