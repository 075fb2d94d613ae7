import { isEnabled, type SafePlace, type SafeTransition } from './safe-net.js';

/**
 * The enabled steps of a stubborn set (Valmari) that holds `seed`, nearest to the seed first.
 *
 * With an enabled transition, the set holds all that could disable it or be disabled by it. With a disabled one,
 * it holds all that could mark one of the places that it lacks. So nothing outside the set enables or disables
 * anything inside, and a run that fires a member can be reordered to start with one of these steps.
 */
export function stubbornSteps(seed: SafeTransition): SafeTransition[] {
  const members = new Set([seed]);
  const steps: SafeTransition[] = [];
  const include = (transitions: readonly SafeTransition[]): void => {
    for (const transition of transitions) members.add(transition);
  };
  for (const member of members) {
    if (!isEnabled(member)) {
      include(scapegoatOf(member).givers);
      continue;
    }
    if (member.role === 'step') steps.push(member);
    for (const place of member.needs) include(place.takers);
    for (const place of member.takes) include(place.users);
  }
  return steps;
}

/** The missing place with the fewest ways to be marked. */
function scapegoatOf({ needs }: SafeTransition): SafePlace {
  return needs
    .filter((place) => !place.marked)
    .reduce((best, place) => (place.givers.length < best.givers.length ? place : best));
}
