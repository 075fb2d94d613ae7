// The Aldebaran format (.aut), which mCRL2 and CADP read.
import type { StateGraph } from '../../base/search/state-graph.js';

/** A label is put between double quotes, and the format has no way to escape one. */
export function* autChunks({ first, target, label, labels }: StateGraph): Generator<string> {
  const quoted = labels.map((text) => `"${text.replaceAll('"', "'").replace(/\p{Cc}/gu, ' ')}"`);
  yield `des (0,${target.length},${first.length - 1})\n`;
  for (let state = 0; state + 1 < first.length; state++) {
    for (let edge = first[state]; edge < first[state + 1]; edge++)
      yield `(${state},${quoted[label[edge]]},${target[edge]})\n`;
  }
}
