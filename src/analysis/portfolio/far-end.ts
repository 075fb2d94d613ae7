// The other thread of second-core.ts. It runs the same scheduler, with just the engines that travel.
import type { Monitor } from '../../base/search/monitor.js';
import { PetriAtoms } from '../../core/petri-atoms.js';
import type { Means } from '../engines/engine.js';
import { ENGINES } from '../engines/table.js';
import { Memory } from '../markings/memory.js';
import { UnboundedError } from '../markings/pump.js';
import { RuleAtoms } from '../markings/rule-atoms.js';
import { rulesOf } from '../markings/rules.js';
import { Inquiry, type Answer } from '../questions/inquiry.js';
import { travels, type Front } from './front.js';
import { Scheduler } from './scheduler.js';
import type { Line, Order, Report } from './second-core.js';

const EXCHANGE_EVERY_MS = 10;

/** Works for the thread at the other end of the line, until that has gone. */
export async function serveAsSecondCore(line: Line): Promise<void> {
  const scheduler = new Scheduler({ engines: ENGINES.filter(travels) });
  const inquiries: { inquiry: Inquiry; told: Answer; isOver: boolean }[] = [];
  const fronts: (Front | undefined)[] = [];
  let memory = new Memory(Infinity);
  let nextExchange = 0;
  const report = (found: Report): void => line.send(found);

  const obey = (order: Order): void => {
    if (order.kind === 'start') memory = new Memory(order.maxBytes);
    else if (order.kind === 'inquiry') {
      const entry = inquiries[order.inquiry];
      if (order.goal) return entry.inquiry.restate(order.goal);
      entry.inquiry.close();
      entry.isOver = true;
    } else {
      const own = order.inquiries.map(({ goal, wantsWitness, fairness }) => {
        const inquiry = new Inquiry('states', wantsWitness, fairness);
        inquiry.restate(goal);
        inquiries.push({ inquiry, told: inquiry.answer, isOver: false });
        return inquiry;
      });
      const atoms = Object.assign(new PetriAtoms(), order.atoms);
      const net = new RuleAtoms(order.petri, rulesOf(order.petri, order.hasRoles), () => atoms);
      fronts.push(scheduler.add({ memory, monitor } as Means, own, net));
    }
  };
  const exchange = (): void => {
    for (let order; (order = line.receive());) obey(order as Order);
    inquiries.forEach((entry, at) => {
      const { answer, isClosed, isCut } = entry.inquiry;
      if (entry.isOver || (answer === entry.told && !isClosed && !isCut)) return;
      report({ kind: 'answer', inquiry: at, answer, isClosed, isCut });
      Object.assign(entry, { told: answer, isOver: isClosed || isCut });
    });
    fronts.forEach((front, net) => {
      if (!front?.stopped) return;
      const { stopped, obstacle } = front;
      report({
        kind: 'stopped',
        net,
        stopped,
        obstacle: obstacle?.diagnostics[0],
        growth: obstacle instanceof UnboundedError ? obstacle.growth : undefined,
      });
      fronts[net] = undefined;
    });
  };
  const monitor: Monitor = () => {
    if (Date.now() < nextExchange) return true;
    exchange();
    nextExchange = Date.now() + EXCHANGE_EVERY_MS;
    return true;
  };

  do {
    for (exchange(); scheduler.step();) exchange();
  } while (await line.pause(EXCHANGE_EVERY_MS));
}
