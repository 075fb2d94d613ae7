// Who gets nowhere in the loop of a run.
import { Duties, NO_FAIRNESS } from '../../core/fairness.js';
import type { Run } from './run.js';

/** A thread that is there all through the loop and takes no step, or in another model such a transition or rule. */
export interface Starving {
  /** A thread comes with what it waits at. */
  readonly actor: string;
  /** When it could take a step. It `rests` if it has only `unfair` ones. */
  readonly could: 'always' | 'sometimes' | 'never' | 'rests';
  /** The names of the steps that it could take. */
  readonly actions: readonly string[];
}

export function starvingIn(run: Run): Starving[] {
  const { problem, trace, loop } = run;
  if (!loop || problem.machine) return [];
  const system = problem.system();
  const duties = new Duties(problem.model.fairness ?? NO_FAIRNESS);
  const links = run.follow().links.slice(trace.length);
  const moved = new Set(links.flatMap(({ step }) => step.actors ?? step.label));
  const states = links.map(({ to }) => {
    const offers = system.expand(to).steps.flatMap((step) => {
      const { urgent } = duties.bearingOf(step);
      return (step.actors ?? [step.label]).map((actor) => ({ actor, urgent, action: step.actions?.at(-1) }));
    });
    return { offers, present: new Set(problem.actorsIn?.(to) ?? offers.map(({ actor }) => actor)) };
  });
  const stuck = [...states[0].present].filter(
    (actor) => !moved.has(actor) && states.every(({ present }) => present.has(actor)),
  );
  return stuck.map((actor) => {
    const own = states.map(({ offers }) => offers.filter((offer) => offer.actor === actor));
    const chances = own.filter((offers) => offers.some(({ urgent }) => urgent)).length;
    const idle = own.some(({ length }) => length > 0) ? 'rests' : 'never';
    const actions = own
      .flat()
      .flatMap(({ urgent, action }) => (urgent && action && action !== 'tau' ? action : []));
    return {
      actor,
      could: chances === states.length ? 'always' : chances > 0 ? 'sometimes' : idle,
      actions: [...new Set(actions)],
    };
  });
}
