// What the commands that take two nets have in common.
import type { Command } from 'commander';
import { InputError, MiccError, type AnyModel, type ErrorCode } from '../index.js';
import { openInput, type Input } from './input.js';
import { modelFrom, readInput } from './load.js';
import { modelCommand, type ModelOptions } from './options.js';

export interface TwoNetOptions extends ModelOptions {
  readonly otherNet?: string;
}

export function twoNetCommand(name: string, description: string): Command {
  return modelCommand(name, description)
    .argument('<other>', 'the second file, which may be the first again')
    .option('--other-net <name>', 'the net to take from the second file (--net is for the first)');
}

export async function loadBoth(
  file: string,
  other: string,
  options: TwoNetOptions,
  ofAnyKind = false,
): Promise<[AnyModel, AnyModel]> {
  if (file === '-' && other === '-') {
    throw new InputError({
      code: 'stdin-twice',
      message: 'Only one of the two nets can come from standard input.',
    });
  }
  const [first, second] = [file, other].map((path): Input => {
    const input = openInput(path, options);
    // Kept, to be read more than once. PNML can be huge, and where it is not wanted it is refused unread.
    return input.format === 'pnml' && !ofAnyKind ? input : { ...input, chunks: [...input.chunks] };
  });
  const read = (input: Input, given: ModelOptions): Promise<AnyModel> =>
    (ofAnyKind ? readInput : modelFrom)(input, given);
  const [left, right] = await shareParameters(
    [
      (changes) => read(first, { ...options, ...changes }),
      (changes) => read(second, { ...options, net: options.otherNet, ...changes }).catch(blameOtherNet),
    ],
    options.define,
    [first, second].map(({ format }) => format === 'mic' || format === 'pi'),
  );
  return [left, right];
}

type Loader = (changes: Partial<ModelOptions>) => Promise<AnyModel>;

/** Gives each net the parameters that it has. One that neither has goes to both, and so is refused. */
async function shareParameters(
  loaders: readonly Loader[],
  define: ModelOptions['define'],
  mayHave: readonly boolean[],
): Promise<AnyModel[]> {
  const shares: ModelOptions['define'][] = [];
  for (const [name, value] of Object.entries(define ?? {})) {
    const has = await Promise.all(
      loaders.map(async (load, side) => mayHave[side] && hasParameter(load, name, value)),
    );
    has.forEach((own, side) => {
      if (own || !has.includes(true)) shares[side] = { ...shares[side], [name]: value };
    });
  }
  const models: AnyModel[] = [];
  for (const [side, load] of loaders.entries()) models.push(await load({ define: shares[side] }));
  return models;
}

/** Parameters are checked before a net is expanded, so a limit of one cell makes the question cheap. */
function hasParameter(load: Loader, name: string, value: number): Promise<boolean> {
  return load({ define: { [name]: value }, maxCells: 1 }).then(
    () => true,
    (error: unknown) => !hasCode(error, 'unknown-parameter') && !hasCode(error, 'option-does-not-apply'),
  );
}

function blameOtherNet(error: unknown): never {
  if (!hasCode(error, 'unknown-net') && !hasCode(error, 'ambiguous-net')) throw error;
  throw new InputError(
    ...error.diagnostics.map((found) => ({ ...found, hint: found.hint?.replace('`net`', '--other-net') })),
  );
}

function hasCode(error: unknown, code: ErrorCode): error is MiccError {
  return error instanceof MiccError && error.diagnostics.some((diagnostic) => diagnostic.code === code);
}
