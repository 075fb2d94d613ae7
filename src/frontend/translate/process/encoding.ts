import { joinLabel, splitLabel } from '../../../core/net/labels.js';
import type { Net } from '../../../core/net/net.js';
import type { ThreadNames } from './thread-names.js';
import { Circuit, type Hub, type Terminal } from './circuit.js';
import type { Flow, Meeting, Sequel } from './flow.js';
import { obtain, stored } from '../../../base/util/maps.js';
import type { Component, Overrun, Sum } from './unfolding.js';

/** The net of a process, and what its parts stand for. */
export interface Encoded {
  readonly net: Net;
  /** The label of each sum's δ. A sum with no possible step has none. */
  readonly cells: ReadonlyMap<Sum, string>;
  /** The meeting that each join stands for. All other joins are administrative. */
  readonly meetings: ReadonlyMap<string, Meeting>;
  /** The call that each split stands for. */
  readonly overruns: ReadonlyMap<string, Overrun>;
}

/** Neighbouring terminals of one hub, a marriage by any of which starts some component. */
interface Range {
  readonly first: Terminal;
  last: Terminal;
}

/**
 * Administrative steps multiply the states, and wide ranges multiply the Petri transitions. Past this many
 * transitions the second is the greater harm, and every range that is not narrow gets a step of its own.
 */
const MAX_DIRECT_WAYS = 10_000;
const NARROW_RANGE = 2;

const CELL_NAMES = { send: 'Send', receive: 'Receive', tau: 'Tau' };

/** Gives each sum a δ with a principal port for each of its meetings, behind a gate that its causes open. */
export function encode(flow: Flow, names: ThreadNames): Encoded {
  return new Encoder(names).encode(flow);
}

function widthOf({ first, last }: Range): number {
  return last.index - first.index + 1;
}

class Encoder {
  private readonly circuit = new Circuit();
  private readonly hubs = new Map<Sum, Hub>();
  private readonly terminals = new Map<Meeting, Terminal[]>();
  private readonly causes = new Map<Component, Range[]>();
  private readonly merges = new Map<string, Range>();
  private readonly overruns = new Map<Terminal, Overrun>();

  constructor(private readonly names: ThreadNames) {}

  encode(flow: Flow): Encoded {
    for (const [sum, sequels] of flow.sums) this.addSum(sum, sequels);
    const links = flow.meetings.map((meeting) => ({ meeting, ends: this.addLink(meeting) }));
    const widest = this.countWays(flow.meetings) > MAX_DIRECT_WAYS ? NARROW_RANGE : Infinity;
    for (const [component, ranges] of this.causes) {
      if (component.kind === 'sum') this.holdSum(component, ranges, widest);
      else for (const range of ranges) this.addOverrun(component, range);
    }
    for (const component of flow.initial) if (component.kind === 'overrun') this.addOverrun(component);

    const { net, portOf } = this.circuit.build();
    return {
      net,
      cells: new Map([...this.hubs].map(([sum, { label }]) => [sum, label])),
      meetings: new Map(
        links.map(({ meeting, ends }) => [joinLabel(portOf(ends[0]), portOf(ends[1])), meeting]),
      ),
      overruns: new Map(
        [...this.overruns].map(([terminal, overrun]) => [splitLabel(portOf(terminal)), overrun]),
      ),
    };
  }

  private addSum(sum: Sum, sequels: readonly Sequel[]): void {
    const size = sequels.reduce((total, { meetings }) => total + meetings.length, 0);
    if (size === 0) return;
    const hub = this.addHub(
      sum,
      sum.guards.length > 1 ? 'Choice' : CELL_NAMES[sum.guards[0].action.kind],
      size,
    );
    this.hubs.set(sum, hub);

    let index = 0;
    for (const { meetings, components } of sequels) {
      const first = hub.terminals[index];
      for (const meeting of meetings) obtain(this.terminals, meeting, () => []).push(hub.terminals[index++]);
      const last = hub.terminals[index - 1];
      for (const component of components) {
        const ranges = obtain(this.causes, component, () => []);
        const previous = ranges.at(-1);
        if (previous?.last.hub === hub && previous.last.index + 1 === first.index) previous.last = last;
        else ranges.push({ first, last });
      }
    }
  }

  private addLink(meeting: Meeting): [Terminal, Terminal] {
    const [one, other = this.addKey(meeting[0].guard.sum)] = stored(this.terminals, meeting);
    this.circuit.link(one, other);
    return [one, other];
  }

  /** How many Petri transitions the meetings may need: one for each pair of ways to start the two sums. */
  private countWays(meetings: readonly Meeting[]): number {
    const waysTo = ({ guard }: Sequel): number => {
      const ranges = this.causes.get(guard.sum) ?? [];
      return ranges.length === 1 ? widthOf(ranges[0]) : Math.max(1, ranges.length);
    };
    return meetings.reduce(
      (total, meeting) => total + meeting.reduce((ways, side) => ways * waysTo(side), 1),
      0,
    );
  }

  private holdSum(sum: Sum, ranges: readonly Range[], widest: number): void {
    const hub = this.hubs.get(sum);
    if (!hub) return;
    const direct = ranges.length === 1 && widthOf(ranges[0]) <= widest;
    const { first, last } = direct ? ranges[0] : this.merge(sum, ranges);
    for (const terminal of hub.terminals) this.circuit.hold(terminal, first, last);
  }

  /** The only administrative step: a δ with one terminal for each range, which marries once that range has. */
  private merge(sum: Sum, ranges: readonly Range[]): Range {
    const key = ranges.map(({ first, last }) => `${first.hub.label} ${first.index} ${last.index}`).join();
    return obtain(this.merges, key, () => {
      const { terminals } = this.addHub(sum, 'Merge', ranges.length);
      ranges.forEach(({ first, last }, index) => {
        this.circuit.hold(terminals[index], first, last);
        this.circuit.link(terminals[index], this.addKey(sum));
      });
      return { first: terminals[0], last: terminals[ranges.length - 1] };
    });
  }

  private addOverrun(overrun: Overrun, cause?: Range): void {
    const [terminal] = this.addHub(overrun, 'Bound', 1).terminals;
    if (cause) this.circuit.hold(terminal, cause.first, cause.last);
    this.circuit.loop(terminal);
    this.overruns.set(terminal, overrun);
  }

  /** A partner that is always ready. */
  private addKey(owner: Component): Terminal {
    return this.addHub(owner, 'Key', 1).terminals[0];
  }

  private addHub(owner: Component, role: string, size: number): Hub {
    return this.circuit.addHub(this.names.newLabel(owner.place, role), size);
  }
}
