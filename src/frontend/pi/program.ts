import type { Diagnostic } from '../../base/errors/diagnostic.js';
import { InputError } from '../../base/errors/errors.js';
import type { Source } from '../../base/errors/source.js';
import { nearName } from '../../base/util/suggest.js';
import type { Budget } from '../translate/process/budget.js';
import { Complaints } from './complaints.js';
import { recursiveGroups } from './recursion.js';
import { resolveNames } from './scopes.js';
import { walk, type Call, type Definition, type Term } from '../../core/process/syntax.js';
import { countNames } from '../../core/process/wording.js';
import type { Program } from '../../core/process/program.js';

/** Checks definitions, calls, choices, binders and arities, and reports all that is wrong in one go. */
export function checkProgram(written: readonly Definition[], source: Source, budget: Budget): Program {
  const complaints = new Complaints(source);
  const definitions = new Map<string, Definition>();
  for (const definition of written) {
    const { word } = definition;
    if (word.text === '_') complaints.addBlank(word);
    const earlier = definitions.get(word.text);
    if (!earlier) definitions.set(word.text, definition);
    else {
      complaints.add(word, () => ({
        code: 'duplicate-definition',
        message: `\`${word.text}\` is defined twice.`,
        related: [complaints.note(earlier.word, 'This is the first definition.')],
        hint: 'Rename or remove one of them.',
      }));
    }
  }

  const groups = recursiveGroups(
    new Map(written.map((definition) => [definition, checkBody(definition.body, definitions, complaints)])),
  );
  const groupOf = ({ word }: Call): Definition | undefined => {
    const callee = definitions.get(word.text);
    return callee && groups.get(callee);
  };
  const sums = resolveNames(
    written,
    (call, caller) => groupOf(call) === groups.get(caller),
    complaints,
    budget,
  );

  const main = definitions.get('main');
  if (!main) throw new InputError(...complaints.all(), missingMain(source, definitions));
  if (complaints.all().length > 0) throw new InputError(...complaints.all());
  return { source, main, definitions, groups, sums };
}

/** Returns the definitions that the body calls. */
function checkBody(
  body: Term,
  definitions: ReadonlyMap<string, Definition>,
  complaints: Complaints,
): Definition[] {
  const callees: Definition[] = [];
  walk(body, false, (term, inChoice) => {
    if (inChoice && (term.kind === 'call' || term.kind === 'new' || term.kind === 'parallel')) {
      complaints.add(term.word, () => ({
        code: 'unguarded-choice',
        message: `Each branch of a choice must start with a prefix, but this one is ${BRANCHES[term.kind]}.`,
        hint:
          term.kind === 'new'
            ? 'Move the `new` in front of the choice.'
            : 'Put a prefix such as `tau.` before it.',
      }));
    }
    const callee = term.kind === 'call' && checkCall(term, definitions, complaints);
    if (callee) callees.push(callee);
    return term.kind === 'choice' || (term.kind === 'match' && inChoice);
  });
  return callees;
}

const BRANCHES = { call: 'a call', new: 'a `new`', parallel: 'a parallel composition' };

function checkCall(
  { word, names }: Call,
  definitions: ReadonlyMap<string, Definition>,
  complaints: Complaints,
): Definition | undefined {
  const callee = definitions.get(word.text);
  if (!callee) {
    complaints.add(word, () => {
      const near = nearName(word.text, definitions.keys());
      return {
        code: 'unknown-definition',
        message: `There is no definition called \`${word.text}\`.`,
        hint: near
          ? `Did you mean \`${near}\`?`
          : `Define it with \`def\`. If it is a channel, write \`${word.text}!(…)\` or \`${word.text}?(…)\`.`,
      };
    });
  } else if (callee.parameters.length !== names.length) {
    complaints.add(word, () => ({
      code: 'wrong-argument-count',
      message: `\`${word.text}\` takes ${countNames(callee.parameters.length)}, but is given ${countNames(names.length)}.`,
      related: [complaints.note(callee.word, 'It is defined here.')],
      hint: `Call it as \`${word.text}(${callee.parameters.map(({ text }) => text).join(', ')})\`.`,
    }));
  }
  return callee;
}

function missingMain(source: Source, definitions: ReadonlyMap<string, Definition>): Diagnostic {
  const near = nearName('main', definitions.keys());
  return {
    code: 'no-main',
    message: `${source.name} has no \`main\`, so there is no process to run.`,
    location: source.locate(source.text.trimEnd().length),
    hint: near
      ? `Write \`main = …\` in place of \`def ${near}\`.`
      : 'Add a line such as `main = a!().0 | a?().0`.',
  };
}
