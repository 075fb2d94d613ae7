// The net that graph reduction makes of the steps so far, with its agents by name wherever it stands for some.
import { count } from '../../base/util/count.js';
import { AgentNet } from '../../core/agents/agent-net.js';
import type { RuleState } from '../../core/agents/rule-system.js';
import { statementsOf } from '../../core/agents/terms.js';
import type { Net } from '../../core/net/net.js';
import { netAfter } from '../../core/reduction/reduct.js';
import { printNet } from '../../frontend/mic/print-net.js';
import { figureOf } from '../draw/figure.js';
import { layOutNet } from '../draw/net-layout.js';
import { netSvg } from '../draw/net-svg.js';
import type { ReductView } from './protocol.js';
import type { Session } from './session.js';

/** It is laid out again after every step, and in a small pane. */
const MOST_WIRES = 800;

export async function reductOf(
  session: Session,
  steps: readonly string[],
  sketch: boolean,
): Promise<ReductView> {
  const net = netOf(session, steps);
  const text = net instanceof AgentNet ? [...statementsOf(net)].join('\n') : printNet(net);
  const wires = net.portCount / 2;
  if (wires === 0) return { text, notice: 'Nothing is left of the net.' };
  if (wires > MOST_WIRES)
    return { text, notice: `With ${count(wires, 'wire')} it is too large to draw here.` };
  const layout = await layOutNet(figureOf(net), { monitor: session.monitor, sketch });
  return { text, svg: netSvg(net, layout, session.asNet?.settings.epsilon ?? false) };
}

function netOf(session: Session, steps: readonly string[]): Net | AgentNet {
  const model = session.asNet;
  if (!model) return (session.direct.after(steps) as RuleState).net;
  session.admit('machine', 'reduce');
  const reduct = netAfter(model.net, model.settings, steps);
  return (model.kind === 'program' ? model.narrator.agentsIn(reduct) : undefined) ?? reduct;
}
