import { InputError } from '../../base/errors/errors.js';
import { Source } from '../../base/errors/source.js';
import type { Monitor } from '../../base/search/monitor.js';
import type { Net } from '../../core/net/net.js';
import { listOf, nearName } from '../../base/util/suggest.js';
import { Expansion } from './expand.js';
import { Library, type ImportReader, type Module, type Template } from './library.js';
import { allowanceFor } from './limits.js';
import { measure } from './measure.js';
import { Problems } from '../../base/errors/problems.js';
import { locateName } from './tree.js';
import { checkRecursion } from './recursion.js';
import { resolve } from './resolve.js';
import { Meter, Scope } from './scope.js';
import { checkSpareNets } from './spare-nets.js';

/** How to read a .mic text. */
export interface ParseNetOptions {
  /** What errors call the text. */
  readonly file?: string;
  /** The net to expand. By default it is `main`, or the only one. */
  readonly net?: string;
  /** Values for that net's integer parameters. */
  readonly parameters?: Readonly<Record<string, number>>;
  /** The most cells that it may expand to. */
  readonly maxCells?: number;
  /** The most characters in the text and its imports together. */
  readonly maxSource?: number;
  /** Without it, `import` is an error. */
  readonly readImport?: ImportReader;
  readonly monitor?: Monitor;
}

/** The net that a .mic text stands for. Throws an `InputError` with all the errors found, or a `LimitError`. */
export function parseNet(text: string, options: ParseNetOptions = {}): Net {
  const problems = new Problems();
  const { root, templates } = new Library(new Source(options.file ?? '<input>', text), problems, options);
  checkRecursion(new Map(templates.map((template) => [template, resolve(template, problems)])), problems);

  const net = problems.attempt(() => {
    const template = chooseNet(root, options.net?.normalize());
    const values = chooseValues(template, options.parameters ?? {});
    if (!template.sound) return undefined;
    const allowance = allowanceFor(options.maxCells);
    const steps = measure(template, values, allowance, options.monitor);
    const meter = new Meter({ ...allowance, steps: Infinity }, options.monitor, steps);
    return new Expansion(new Scope(template, values, meter), meter, problems).run();
  });
  checkSpareNets(templates, problems);
  problems.throwIfAny();
  return net as Net;
}

function chooseNet({ source, nets, imports }: Module, name: string | undefined): Template {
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

function chooseValues(template: Template, given: Readonly<Record<string, number>>): (number | undefined)[] {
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
