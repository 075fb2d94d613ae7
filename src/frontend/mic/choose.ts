// Which net of a file runs, and with which integers.
import { InputError } from '../../base/errors/errors.js';
import { listOf, nearName } from '../../base/util/suggest.js';
import type { PropertyLine } from '../formula/actions.js';
import type { Module, Template } from './library.js';
import { locateName } from './tree.js';

/** A value for each parameter, or undefined where its default holds. */
export type Values = readonly (number | undefined)[];

export function chooseNet({ source, nets, imports }: Module, name: string | undefined): Template {
  const names = [...nets.keys()];
  const wanted = name ?? (names.length === 1 ? names[0] : 'main');
  const offers = name === undefined ? [] : [...imports].flatMap((module) => module.nets.get(name) ?? []);
  const chosen = nets.get(wanted) ?? (offers.length === 1 ? offers[0] : undefined);
  if (chosen) return chosen;
  if (names.length === 0) {
    throw new InputError({
      code: 'no-net',
      message: `${source.name} defines no net.`,
      hint: 'Write one, such as `net main(x, y) { x = y }`.',
    });
  }
  const near = nearName(wanted, names);
  throw new InputError({
    code: 'unknown-net',
    message: `${source.name} has no net called \`${wanted}\`.`,
    hint: near && name ? `Did you mean \`${near}\`?` : `Choose ${someOf(names)} with \`net\`.`,
    settings: ['net'],
  });
}

/** A file's properties are about the net that it runs by default, if it has one. */
export function propertiesAbout(chosen: Template, { nets, properties }: Module): PropertyLine[] {
  return nets.has('main') && chosen !== nets.get('main') ? [] : properties;
}

export function chooseValues(template: Template, given: Readonly<Record<string, number>>): Values {
  const { name: net, parameters, module } = template;
  const values = new Map(Object.entries(given).map(([name, value]) => [name.normalize(), value]));
  const names = parameters.map(({ name }) => name);
  const location = locateName(module.source, template);
  for (const [name, value] of values) {
    if (!names.includes(name)) {
      throw new InputError({
        code: 'unknown-parameter',
        message: `The net \`${net}\` has no parameter called \`${name}\`.`,
        location,
        hint: names.length > 0 ? `Set ${someOf(names)}.` : `Declare it: \`net ${net}<${name} = 3>(…)\`.`,
      });
    }
    if (!Number.isSafeInteger(value)) {
      const message = `The parameter \`${name}\` cannot be ${value}.`;
      throw new InputError({ code: 'bad-parameter', message, hint: 'Give an integer below 2^53.' });
    }
  }
  return parameters.map((parameter) => {
    const { name, fallback } = parameter;
    if (fallback || values.has(name)) return values.get(name);
    throw new InputError({
      code: 'missing-parameter',
      message: `The parameter \`${name}\` has no value.`,
      location: locateName(module.source, parameter),
      hint: `Set it with \`parameters: ${name}=3\`, or give it a default: \`<${name} = 3>\`.`,
      settings: ['parameters'],
    });
  });
}

function someOf(names: readonly string[]): string {
  const shown = names.slice(0, 8).map((name) => `\`${name}\``);
  return listOf(names.length > shown.length ? [...shown, 'another'] : shown, 'or');
}
