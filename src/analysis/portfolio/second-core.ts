// The engines that `travel` can work in another thread. The library has no threads of its own: it is given the two ends
// of a line between them. Nets and goals go one way, and answers the other.
import type { Diagnostic } from '../../base/errors/diagnostic.js';
import type { StopReason } from '../../base/search/exploration.js';
import type { Fairness } from '../../core/fairness.js';
import { PetriAtoms } from '../../core/petri-atoms.js';
import type { PetriNet } from '../../core/petri-net.js';
import type { Growth } from '../markings/pump.js';
import type { RuleAtoms } from '../markings/rule-atoms.js';
import { contentsOf, type Goal } from '../questions/goal.js';
import type { Answer, Inquiry } from '../questions/inquiry.js';

/** One end of a line to another thread. It carries plain data, as `postMessage` does. */
export interface Line {
  send(message: unknown): void;
  /** The next message, if one has come. It does not wait. */
  receive(): unknown;
  /** Lets the thread hear of events, for about so many milliseconds. It gives false once the other end has gone. */
  pause(milliseconds: number): Promise<boolean>;
  close(): void;
}

/** Inquiries are numbered in the order in which they are sent, and so are nets. */
export type Order =
  | { readonly kind: 'start'; readonly maxBytes: number }
  | {
      readonly kind: 'net';
      readonly petri: PetriNet;
      readonly hasRoles: boolean;
      readonly atoms: Pick<PetriAtoms, 'counts' | 'actions'>;
      readonly inquiries: readonly { goal: Goal; wantsWitness: boolean; fairness: Fairness }[];
    }
  /** With no goal, the inquiry is over. */
  | { readonly kind: 'inquiry'; readonly inquiry: number; readonly goal?: Goal };

export type Report =
  | {
      readonly kind: 'answer';
      readonly inquiry: number;
      readonly answer: Answer;
      readonly isClosed: boolean;
      readonly isCut: boolean;
    }
  /** The engines have given up a net. */
  | {
      readonly kind: 'stopped';
      readonly net: number;
      readonly stopped?: StopReason;
      readonly obstacle?: Diagnostic;
      readonly growth?: Growth;
    };

/** The near end. */
export class SecondCore<Owner> {
  /** The nets that the other thread still works on. */
  readonly busy = new Map<number, { readonly owner: Owner; readonly inquiries: readonly Inquiry[] }>();
  private readonly sent: { readonly inquiry: Inquiry; goal: Goal | undefined }[] = [];
  private nets = 0;

  constructor(
    readonly line: Line,
    maxBytes: number,
  ) {
    this.order({ kind: 'start', maxBytes });
  }

  get isBusy(): boolean {
    return [...this.busy.values()].some(({ inquiries }) =>
      inquiries.some(({ isClosed, isCut }) => !isClosed && !isCut),
    );
  }

  hand(owner: Owner, net: RuleAtoms, inquiries: readonly Inquiry[]): void {
    const atoms = new PetriAtoms();
    for (const { counts, actions } of inquiries.map(({ goal }) => contentsOf(goal))) {
      for (const name of counts) atoms.counts.set(name, net.atoms.countOf(name));
      for (const name of actions) atoms.actions.set(name, net.atoms.transitionsOf([name]));
    }
    this.order({
      kind: 'net',
      petri: net.petri,
      hasRoles: net.rules.roles.some((role) => role !== 'step'),
      atoms,
      inquiries: inquiries.map(({ goal, wantsWitness, fairness }) => ({
        goal: bare(goal),
        wantsWitness,
        fairness,
      })),
    });
    for (const inquiry of inquiries) this.sent.push({ inquiry, goal: inquiry.goal });
    this.busy.set(this.nets++, { owner, inquiries });
  }

  /** Tells the other thread what has changed here, and takes in what it has found. */
  exchange(onStopped: (owner: Owner, report: Report & { kind: 'stopped' }) => void): void {
    for (let report; (report = this.line.receive() as Report | undefined);) {
      if (report.kind === 'answer') take(this.sent[report.inquiry].inquiry, report);
      else {
        onStopped(this.busy.get(report.net)?.owner as Owner, report);
        this.busy.delete(report.net);
      }
    }
    this.sent.forEach((entry, inquiry) => {
      const goal = entry.inquiry.isClosed ? undefined : entry.inquiry.goal;
      if (goal !== entry.goal) this.order({ kind: 'inquiry', inquiry, goal: goal && bare(goal) });
      entry.goal = goal;
    });
  }

  private order(order: Order): void {
    this.line.send(order);
  }
}

function take(inquiry: Inquiry, { answer: found, isClosed, isCut }: Report & { kind: 'answer' }): void {
  const { answer, technique = 'symbolic', witness, atLeast } = found;
  if (answer !== 'unknown' && isClosed) inquiry.settle(answer, technique, () => witness);
  else if (answer !== 'unknown') inquiry.note(answer, technique);
  else if (atLeast) inquiry.reach(Number(atLeast), technique);
  inquiry.isCut ||= isCut && answer === 'unknown';
}

/** An engine needs only the text of a name. */
function bare(goal: Goal): Goal {
  return JSON.parse(
    JSON.stringify(goal, (key, value) =>
      key === 'location' || key === 'reading' || key === 'call' ? undefined : value,
    ),
  );
}
