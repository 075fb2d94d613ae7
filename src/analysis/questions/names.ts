import { Problems } from '../../base/errors/problems.js';
import { listOf, nearName } from '../../base/util/suggest.js';
import { namesIn, type NameSet, type Property, type Vocabulary } from '../../core/formula.js';

const MOST_LISTED = 8;
const ATOMS = { counts: 'count', actions: 'enabled' } as const;

/** Refuses the names that the model lacks. They would count nothing, and so make many a property true. */
export function checkNames(properties: readonly Property[], vocabularyOf: () => Vocabulary): void {
  const used = namesIn(properties.map(({ question }) => question));
  if (used.counts.length + used.actions.length === 0) return;
  const vocabulary = vocabularyOf();
  const problems = new Problems();
  for (const [kind, other] of [
    ['counts', 'actions'],
    ['actions', 'counts'],
  ] as const) {
    const known = vocabulary[kind];
    for (const name of used[kind]) {
      const { text } = name;
      if (has(known, text)) continue;
      const near = nearName(text, known.names);
      const hint = has(vocabulary[other], text)
        ? `There is a ${vocabulary[other].noun} of that name, for \`${ATOMS[other]}(${spelled(text)})\`.`
        : near
          ? `Did you mean \`${spelled(near)}\`?`
          : (known.hint ?? listing(known));
      const message = `The model has no ${known.noun} \`${text}\`.`;
      problems.add({ code: 'unknown-name', message, location: name.location, hint });
    }
  }
  problems.throwIfAny();
}

function has(known: NameSet, name: string): boolean {
  return known.names.has(name) || (known.admits?.(name) ?? false);
}

function listing({ names }: NameSet): string {
  const shown = [...names].slice(0, MOST_LISTED).map((name) => `\`${spelled(name)}\``);
  if (names.size > shown.length) shown.push(`${names.size - shown.length} more`);
  return shown.length === 0 ? 'It has none at all.' : `It has ${listOf(shown, 'and')}.`;
}

/** As a formula writes it. */
function spelled(name: string): string {
  const isPlain = name
    .split('/')
    .every((part) => /^[\p{ID_Start}_][\p{ID_Continue}']*(\[-?\d+\])*$/u.test(part));
  return isPlain ? name : `"${name}"`;
}
