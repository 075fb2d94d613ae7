import type { Random } from '../../base/search/random.js';
import { marriageLabel, nameOf, type CopyPort } from '../../core/machine/marriage.js';
import type { Net } from '../../core/net/net.js';
import { withEnvironment } from '../../core/open/environment.js';
import { settled } from '../../core/open/settled.js';
import { Graph } from '../../core/reduction/graph.js';
import { findRedexes, type Redex } from '../../core/reduction/redexes.js';
import { reductOf, type Origin, type Reduct } from '../../core/reduction/reduct.js';
import { RULES } from '../../core/reduction/rules.js';
import { count } from '../../base/util/count.js';
import { agreement, agreeOnAll, withMarriagesShown, type Agreement } from './agreement.js';
import { gapsOf, type Finding, type Subject } from './law.js';

/** One rewriting step of some reduct of the net. */
interface Instance {
  readonly net: Net;
  readonly redex: Redex;
  /** The steps that led to that reduct. */
  readonly after: readonly string[];
}

const MAX_REDEXES = 24;
const MAX_LATER_STEPS = 8;
/** Each later step copies the net, so a large net gets fewer. */
const MAX_LATER_CELLS = 100_000;

/**
 * A silent step gives a bisimilar machine. A join, split or erase gives one that is bisimilar to the machine
 * after that marriage; the marriage is an internal step, so the original simulates the reduct.
 * It is checked for the net's own redexes, and along one seeded reduction.
 */
export function soundness(subject: Subject): Finding {
  const { net, settings, random } = subject;
  const redexes = findRedexes(net, settings.epsilon);
  if (redexes.length === 0) return { instances: 0, summary: 'the net has no redex', gaps: [] };
  const own = sample(redexes, MAX_REDEXES, random).map((redex) => ({ net, redex, after: [] }));
  const instances = [...own, ...laterSteps(subject, own[random(own.length)])];
  const results = agreeOnAll(instances, subject.maxStates, (instance, maxStates) =>
    checkStep(subject, instance, maxStates),
  );

  const checked = Math.min(own.length, results.length);
  const some = checked < redexes.length ? `${checked} of ` : '';
  const later = results.length > checked ? `, and ${count(results.length - checked, 'later step')}` : '';
  return {
    instances: results.length,
    summary: some + count(redexes.length, 'redex', 'redexes') + later,
    gaps: gapsOf([...results, { gaps: some ? ['sampled'] : [] }]),
    counterexample: results.at(-1)?.counterexample,
  };
}

function checkStep(subject: Subject, instance: Instance, maxStates: number): Agreement {
  const { net, after } = instance;
  const step = describe(instance) + (after.length > 0 ? ` (after ${after.join(', ')})` : '');
  let machine = settled(subject.machineOf(net));
  const label = marriageOf(instance);
  if (label !== undefined) {
    const marriage = machine.steps(machine.initial).find((step) => step.name === label);
    if (!marriage) {
      const message = `The net can take the step ${step}, but its machine has no such marriage.`;
      return { gaps: [], work: 0, counterexample: { message, trace: [...after, label] } };
    }
    if (marriage.held) return { gaps: ['cut'], work: 0 };
    machine = { ...machine, initial: marriage.fire(machine.initial) };
  }

  const reduct = rewrite(instance);
  const before = withMarriagesShown(machine, (port) => nameOf(net, port));
  const reduced = withMarriagesShown(settled(subject.machineOf(reduct)), (port) =>
    nameOf(net, inSource(reduct, port)),
  );
  const original = label === undefined ? 'the original' : 'the married original';
  const claim = {
    left: withEnvironment(before, subject.environment),
    right: withEnvironment(reduced, subject.environment),
    names: { left: original, right: 'the reduct' },
    failure: () => `The step ${step} gives a net whose machine differs from ${original}.`,
  };
  return agreement(claim, subject, maxStates);
}

/** The steps of a seeded reduction that starts with this one. Each rule that applies is as likely as another. */
function laterSteps({ net, settings, random }: Subject, first: Instance): Instance[] {
  const steps: Instance[] = [];
  const most = Math.min(MAX_LATER_STEPS, Math.floor(MAX_LATER_CELLS / net.cellCount));
  for (let last = first; steps.length < most;) {
    const reduct = rewrite(last);
    const redexes = findRedexes(reduct, settings.epsilon);
    if (redexes.length === 0) break;
    const [rule] = sample([...new Set(redexes.map((redex) => redex.rule))], 1, random);
    const alike = redexes.filter((redex) => redex.rule === rule);
    last = { net: reduct, redex: alike[random(alike.length)], after: [...last.after, describe(last)] };
    steps.push(last);
  }
  return steps;
}

/** Takes just this step, and no silent one after it. */
function rewrite({ net, redex }: Instance): Reduct {
  const graph = new Graph(net);
  RULES[redex.rule](graph, ...redex.ports);
  return reductOf(graph);
}

/** The label of the marriage that stands for the step. A silent step has none. */
function marriageOf({ net, redex: { rule, ports } }: Instance): string | undefined {
  const [port, partner] = ports.map((end) => ({
    cell: net.cellOf(end),
    address: '',
    index: net.indexOf(end),
  }));
  if (rule === 'join') return marriageLabel(net, { kind: rule, port, partner });
  return rule === 'split' || rule === 'erase' ? marriageLabel(net, { kind: rule, port }) : undefined;
}

function describe(instance: Instance): string {
  const { net, redex } = instance;
  const wire = net.wireName(redex.ports[0]);
  return marriageOf(instance) ?? redex.rule + (wire === undefined ? '' : ` on ${wire}`);
}

/** A port of a copy in the reduct, as the machine of the net before the step knows it. */
function inSource(reduct: Reduct, { cell, address, index }: CopyPort): CopyPort {
  const origin = reduct.originOf(cell) as Origin;
  return { cell: origin.cell, address: address + origin.address, index: origin.indices[index] };
}

/** All the items if they are no more than `most`, and otherwise that many of them at random. */
function sample<Item>(items: readonly Item[], most: number, random: Random): Item[] {
  const rest = [...items];
  if (rest.length <= most) return rest;
  return Array.from({ length: most }, () => rest.splice(random(rest.length), 1)[0]);
}
