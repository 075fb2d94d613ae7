import { obtain } from '../../../base/util/maps.js';
import type { Thread } from './thread.js';
import type { Place } from './unfolding.js';

/** Names the threads of a process: `Phil[2]` is the second call of `Phil` from outside its own recursion. */
export class ThreadNames {
  private readonly threads = new Map<string, Map<Thread, number>>();
  private readonly cells = new Map<string, number>();

  /** The places come in the order in which threads are to be numbered. */
  constructor(places: Iterable<Place>) {
    for (const place of places) this.nameOf(place);
  }

  nameOf({ descent: { definition, caller } }: Place): string {
    const { text } = definition.word;
    if (text === 'main') return text;
    const numbers = obtain(this.threads, text, () => new Map<Thread, number>());
    return `${text}[${obtain(numbers, caller, () => numbers.size + 1)}]`;
  }

  /** A cell label that is not yet in use, such as `Phil[2]/Send[3]`. */
  newLabel(place: Place, role: string): string {
    const stem = `${this.nameOf(place)}/${role}`;
    const number = (this.cells.get(stem) ?? 0) + 1;
    this.cells.set(stem, number);
    return `${stem}[${number}]`;
  }
}
