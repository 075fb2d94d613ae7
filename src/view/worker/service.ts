import { chamChunks } from '../../backend/cham-encoding/compile.js';
import { checkNetSize, drawNet, drawPetri } from '../draw/draw.js';
import { layOutNet } from '../draw/net-layout.js';
import { netSvg } from '../draw/net-svg.js';
import type { Monitor } from '../../base/search/monitor.js';
import { isEnabled } from '../../backend/petri/firing.js';
import { pnmlChunks } from '../../backend/pnml/write.js';
import { statementsOf } from '../../core/agents/terms.js';
import { netAfter } from '../../core/reduction/reduct.js';
import { printNet } from '../../frontend/mic/print-net.js';
import { count } from '../../base/util/count.js';
import type { Project } from '../playground/project.js';
import type { DownloadFormat, Service } from '../playground/protocol.js';
import { frameOf } from './frame.js';
import { planMarriages, planOnwards, planWitness } from './plan.js';
import { Session } from './session.js';
import { verdictsOn } from './verdicts.js';

/** The reduced net is laid out again after every marriage, and in a small pane. */
const MOST_REDUCT_WIRES = 800;

/** A larger Petri net is drawn compactly, so that its shape and marking show in a small pane. */
const MOST_FULL_SIZE_NODES = 16;

/** What a worker does. It remembers the last project, so that requests about the same one are cheap. */
export function createService(monitor?: Monitor): Service {
  let last: { key: string; session: Session } | undefined;
  const sessionOf = (project: Project): Session => {
    const key = JSON.stringify(project);
    if (last?.key !== key) last = { key, session: new Session(project, monitor) };
    return last.session;
  };

  return {
    open(project) {
      const { net } = sessionOf(project).model;
      return `${count(net.cellCount, 'cell')}, ${count(net.portCount / 2, 'wire')}`;
    },

    async picture(project) {
      const { net, settings } = sessionOf(project).model;
      checkNetSize(net);
      const layout = await layOutNet(net, monitor);
      return { layout, svg: netSvg(net, layout, settings.epsilon) };
    },

    frame(project, trace) {
      const { model, machine } = sessionOf(project);
      return frameOf(model, machine.after(trace), trace);
    },

    plan(project, trace, marriages) {
      const { model, machine } = sessionOf(project);
      const state = machine.after(trace);
      return marriages
        ? planMarriages(model, state, marriages, monitor)
        : planOnwards(model, state, trace.length);
    },

    witness(project, marriages) {
      const { model, machine } = sessionOf(project);
      return planWitness(model, machine, marriages, monitor);
    },

    async reduct(project, marriages) {
      const session = sessionOf(project);
      session.admit('machine', 'reduce');
      const { model } = session;
      const { settings } = model;
      const reduct = netAfter(model.net, settings, marriages);
      const agents = model.kind === 'program' ? model.narrator.agentsIn(reduct) : undefined;
      const net = agents ?? reduct;
      const text = agents ? [...statementsOf(agents)].join('\n') : printNet(reduct);
      if (net.portCount === 0) return { text, notice: 'Nothing is left of the net.' };
      if (net.portCount / 2 <= MOST_REDUCT_WIRES)
        return { text, svg: await drawNet(net, { ...settings, monitor }) };
      return { text, notice: `With ${count(net.portCount / 2, 'wire')} it is too large to draw here.` };
    },

    petriSvg(project) {
      const { net } = sessionOf(project).petri;
      const unmarked = { ...net, places: net.places.map((place) => ({ ...place, tokens: 0 })) };
      return drawPetri(unmarked, {
        compact: net.places.length + net.transitions.length > MOST_FULL_SIZE_NODES,
      });
    },

    marking(project, marriages) {
      const { net, replay } = sessionOf(project).petri;
      const marking = replay.after(marriages);
      return {
        summary: `${count(net.places.length, 'place')}, ${count(net.transitions.length, 'transition')}`,
        marked: net.places.flatMap(({ name }, place) => (marking.has(place) ? { place, name } : [])),
        enabled: net.transitions.flatMap((transition, index) =>
          isEnabled(marking, transition) ? index : [],
        ),
      };
    },

    solution(project, trace) {
      const { system, replay } = sessionOf(project).cham;
      return system.molecules(replay.after(trace));
    },

    verdicts(project) {
      const session = sessionOf(project);
      session.admit('results', 'verify');
      return verdictsOn(session.model, monitor);
    },

    async download(project, format) {
      return new Blob([...(await chunksOf(sessionOf(project), format, monitor))], {
        type: MEDIA_TYPES[format],
      });
    },
  };
}

const MEDIA_TYPES = {
  pnml: 'application/xml',
  cham: 'application/octet-stream',
  svg: 'image/svg+xml',
} as const;

async function chunksOf(
  session: Session,
  format: DownloadFormat,
  monitor?: Monitor,
): Promise<Iterable<string>> {
  const { model } = session;
  if (format === 'svg') return [await drawNet(model.net, { epsilon: model.settings.epsilon, monitor })];
  session.admit('results', 'compile');
  return format === 'pnml' ? pnmlChunks(session.petri.net) : chamChunks(model);
}
