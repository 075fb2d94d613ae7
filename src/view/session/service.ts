// What a worker does for the page.
import { exportModel } from '../../analysis/exports/export.js';
import { enablingRule } from '../../backend/petri/firing.js';
import type { Monitor } from '../../base/search/monitor.js';
import { count } from '../../base/util/count.js';
import { hasNet, type InteractionModel } from '../../core/model.js';
import { labelOf, type PetriEncoding } from '../../core/petri-net.js';
import { diagnosisOf } from '../language/diagnose.js';
import { causesView } from './causes.js';
import { drawModel } from '../draw/draw-model.js';
import { checkNetSize, drawPetri } from '../draw/draw.js';
import { layOutNet } from '../draw/net-layout.js';
import { netSvg } from '../draw/net-svg.js';
import { marriagesOf } from './jumps.js';
import type { Project } from './project.js';
import type { DownloadEncoding, DownloadFormat, Outline, Service } from './protocol.js';
import { directEntries, directFrame, planDirect } from './direct.js';
import { frameOf } from './frame.js';
import { planMarriages, planOnwards, planWitness } from './plan.js';
import { reductOf } from './reduct.js';
import { Session } from './session.js';
import { termOf } from './term.js';
import { answersOn, verdictsOn } from './verdicts.js';

/** It remembers the last project, so that requests about the same one are cheap. */
export function createService(monitor?: Monitor): Service {
  let last: { key: string; session: Session } | undefined;
  const sessionOf = async (project: Project): Promise<Session> => {
    const key = JSON.stringify(project);
    if (last?.key !== key) last = { key, session: await Session.open(project, monitor) };
    return last.session;
  };

  return {
    open: async (project) => outlineOf(await sessionOf(project)),

    async picture(project, sketch) {
      const { net, settings } = (await sessionOf(project)).asNet as InteractionModel;
      checkNetSize(net);
      const layout = await layOutNet(net, { monitor, sketch });
      return { layout, svg: netSvg(net, layout, settings.epsilon) };
    },

    async frame(project, trace, loop) {
      const session = await sessionOf(project);
      if (!session.asNet) return directFrame(session, trace, loop);
      const frame = frameOf(session.asNet, session.machine.after(trace), trace);
      return { ...frame, term: termOf(session, marriagesOf(trace)) };
    },

    async plan(project, trace, goals) {
      const session = await sessionOf(project);
      const { asNet } = session;
      if (!asNet) return planDirect(session, trace, goals);
      const state = session.machine.after(trace);
      return goals ? planMarriages(asNet, state, goals, monitor) : planOnwards(asNet, state, trace.length);
    },

    async witness(project, steps) {
      const session = await sessionOf(project);
      const { asNet } = session;
      return asNet ? planWitness(asNet, session.machine, steps, monitor) : directEntries(session, steps);
    },

    reduct: async (project, steps, sketch) => reductOf(await sessionOf(project), steps, sketch),

    async petriSvg(project) {
      const { petri } = await sessionOf(project);
      const { places } = petri.net;
      // A thread's picture starts from its marked place. Other layouts have no use for the initial marking.
      if (petri.net.origin?.encoding === 'folded') return drawPetri(petri.net);
      const unmarked = { ...petri.net, places: places.map((place) => ({ ...place, tokens: 0 })) };
      return drawPetri(unmarked);
    },

    async marking(project, steps) {
      const { net, replay } = (await sessionOf(project)).petri;
      const marking = replay.after(steps);
      const enabled = new Set(enablingRule(net)(marking));
      return {
        summary: `${count(net.places.length, 'place')}, ${count(net.transitions.length, 'transition')}`,
        marked: net.places.flatMap(({ name }, place) =>
          marking.has(place) ? { place, name, tokens: marking.get(place) as number } : [],
        ),
        enabled: net.transitions.flatMap((transition, index) => (enabled.has(transition) ? index : [])),
        steps: net.transitions.filter((transition) => enabled.has(transition)).map(labelOf),
      };
    },

    solution: async (project, trace) => (await sessionOf(project)).chemistry(trace),

    causes: async (project, steps) => causesView(await sessionOf(project), steps),

    verdicts: async (project) => verdictsOn(await sessionOf(project)),

    async answers(project, formula, fair) {
      // As on the command line, a formula is about a model's own steps, unless it is a process that is to be unfolded.
      const isUnfolded = project.format === 'pi' && project.unfold !== undefined;
      return answersOn(await sessionOf(isUnfolded ? project : { ...project, asNet: false }), formula, fair);
    },

    async download(project, format, encoding) {
      return new Blob([...(await chunksOf(await sessionOf(project), format, encoding))], {
        type: MEDIA_TYPES[format],
      });
    },
  };
}

function outlineOf({ model, asNet, net }: Session): Outline {
  return {
    kind: model.kind ?? 'net',
    asNet: asNet !== undefined,
    summary: net
      ? `${count(net.cellCount, asNet ? 'cell' : 'agent')}, ${count(net.portCount / 2, 'wire')}`
      : '',
    ...diagnosisOf(model),
  };
}

const MEDIA_TYPES = {
  pnml: 'application/xml',
  cham: 'application/octet-stream',
  maude: 'application/octet-stream',
  promela: 'application/octet-stream',
  svg: 'image/svg+xml',
} as const;

async function chunksOf(
  session: Session,
  format: DownloadFormat,
  chosen?: DownloadEncoding,
): Promise<Iterable<string>> {
  const { model, asNet, monitor } = session;
  if (format === 'svg') return [await drawModel(model, {}, { monitor })];
  session.admit('results', 'compile');
  const own = model.kind === 'process' && !asNet ? 'folded' : 'marriages';
  const usual: PetriEncoding | undefined = hasNet(model) ? own : undefined;
  const isPetri = format === 'pnml' || format === 'promela';
  const how =
    chosen === 'coloured'
      ? { coloured: true, encoding: usual === 'marriages' ? ('tokens' as const) : usual }
      : { encoding: (isPetri && chosen) || usual };
  return (await exportModel(model, { to: format, monitor, ...how })).chunks;
}
