/** A step, as a play shows it. */
export interface PlayedStep {
  /** The spelled label, `τ` if it is internal. */
  readonly label: string;
  /** What an internal step does. */
  readonly name?: string;
  /** If they were asked for: the steps of the model that make it up, the silent ones too. */
  readonly steps?: readonly string[];
}

/** One side takes a step, and the other tries to match it. */
export interface Round {
  readonly attacker: 'left' | 'right';
  readonly attack: PlayedStep;
  /** How many answers the other side has. Every one of them loses, and in the last round there is none. */
  readonly answers: number;
  /** The steps of the answer that holds out longest. It has no steps if it is to stay put. */
  readonly answer?: readonly PlayedStep[];
}

/** Evidence that two systems differ: rounds that end in a step which one side cannot match. */
export type Play = readonly Round[];

/** The play as numbered lines, with these names for the two sides. */
export function playLines(play: Play, names: Readonly<Record<Round['attacker'], string>>): string[] {
  const width = String(play.length).length;
  const detail = ({ steps = [] }: PlayedStep): string[] =>
    steps.map((step) => `${' '.repeat(width)}    · ${step}`);
  return play.flatMap(({ attacker, attack, answers, answer }, index) => {
    const defender = names[attacker === 'left' ? 'right' : 'left'];
    const others = answers > 1 ? ` (the best of ${answers} answers, which all lose)` : '';
    return [
      `${String(index + 1).padStart(width)}. ${names[attacker]} plays ${stepText(attack)}`,
      ...detail(attack),
      `${' '.repeat(width)}  ${defender} ${answerText(attack, answer)}${others}`,
      ...(answer ?? []).flatMap(detail),
    ];
  });
}

function answerText(attack: PlayedStep, answer: Round['answer']): string {
  if (!answer) return 'cannot match that';
  if (answer.length === 0) return 'stays as it is';
  const text = answer.map(stepText).join(', then ');
  return text === stepText(attack) ? 'does the same' : `answers ${text}`;
}

function stepText({ label, name }: PlayedStep): string {
  return name ? `${label} (${name})` : label;
}
