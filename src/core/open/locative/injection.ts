import { InputError } from '../../../base/errors/errors.js';

/** A partial injection from the locations on the left to those on the right, as its pairs. */
export type Injection = readonly (readonly [left: string, right: string])[];

export function inverse(injection: Injection): Injection {
  return injection.map(([left, right]) => [right, left]);
}

/** Links each name that both sides have to its namesake. */
export function sharedNames(left: readonly string[], right: readonly string[]): Injection {
  const onRight = new Set(right);
  return left.filter((name) => onRight.has(name)).map((name) => [name, name]);
}

/** The locations of a composition: those that it does not link. Throws unless the sides can be linked so. */
export function unlinked(left: readonly string[], right: readonly string[], injection: Injection): string[] {
  const [onLeft, onRight] = [left, right].map((names, side) => {
    const which = side === 0 ? 'left' : 'right';
    const remaining = new Set(names);
    for (const { [side]: name } of injection) {
      if (remaining.delete(name)) continue;
      throw new InputError(
        names.includes(name)
          ? { code: 'linked-twice', message: `\`${name}\` on the ${which} is linked twice.` }
          : { code: 'link-unknown', message: `There is no \`${name}\` on the ${which} to link.` },
      );
    }
    return [...remaining];
  });
  const [clash] = sharedNames(onLeft, onRight);
  if (clash) {
    throw new InputError({
      code: 'link-clash',
      message: `Both sides leave \`${clash[0]}\` free, so the name would stand for two things.`,
      hint: 'Link the two, or rename one.',
    });
  }
  return [...onLeft, ...onRight];
}
