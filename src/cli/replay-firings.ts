// What `replay` says of firings in a Petri net: a PNML file, or the encoding of a model.
import type { FiredReplay } from '../analysis/runs/model.js';
import { fireInPlace, initialMarking, petriSystem } from '../backend/petri/firing.js';
import { toldSteps, type Model } from '../core/model.js';
import { isMoveLabel } from '../core/net/labels.js';
import type { Net } from '../core/net/net.js';
import { labelOf, roleOf } from '../core/petri-net.js';
import { netAfter } from '../core/reduction/reduct.js';
import { printNet } from '../frontend/mic/print-net.js';
import { prospectsIn, type ReplayReport } from './replay-report.js';
import { traceLines } from './trace.js';
import { describeSettings } from './wording.js';

export function firingsReport(
  { petri, fired, marking }: FiredReplay,
  model: Model | undefined,
  loopStart?: number,
): ReplayReport {
  const { origin, places } = petri;
  const narrator = model?.narrator;
  const system = petriSystem(petri, origin !== undefined);
  // The firings that are steps of reduction too.
  const marriages = fired
    .filter((transition) => roleOf(transition) === 'step')
    .map(labelOf)
    .filter((label) => !isMoveLabel(label));
  const reduct = ({ net, settings }: Model): Net => netAfter(net, settings, marriages);
  const marked = [...marking]
    .sort(([one], [other]) => one - other)
    .map(([place, tokens]) => ({ ...places[place], tokens }));
  const atLoop = new Map(initialMarking(petri));
  for (const transition of fired.slice(0, loopStart ?? 0)) fireInPlace(atLoop, transition);
  return {
    steps: narrator ? traceLines(marriages, narrator) : traceLines(fired.map(({ name }) => name)),
    prospects: prospectsIn(system.expand(marking), marriages, narrator),
    closes: system.key(atLoop) === system.key(marking),
    bound: narrator ? ' (--unfold)' : origin ? ` (${describeSettings(origin)})` : '',
    state() {
      // The net of a process is not in its author's terms.
      if (model) return narrator ? [] : reduct(model);
      return [
        '',
        marked.length > 0 ? 'The marking:' : 'No place is marked.',
        ...marked.map(({ name, tokens }) => `  ${name}: ${tokens}`),
      ];
    },
    json: () => ({
      encoding: origin?.encoding,
      transitions: fired.map(({ id }) => id),
      steps: fired.map(labelOf),
      told: narrator && toldSteps(marriages, narrator),
      net: model && printNet(reduct(model)),
      marking: model ? undefined : Object.fromEntries(marked.map(({ id, tokens }) => [id, tokens])),
    }),
  };
}
