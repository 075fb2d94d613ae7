// The models that the page can open, and what of them the browser keeps.
import type { Project } from '../../index.js';

/** A model and what is asked about it: all that a reload keeps, and a link carries. */
export interface Work {
  readonly project: Project;
  readonly formula?: string;
  readonly fair?: boolean;
}

export interface Slot {
  readonly id: string;
  work: Work;
  /** What the page came with, if the user did not make or open it. */
  readonly original?: Work;
  readonly isExample?: boolean;
}

/** All pages on one disk share a store. */
const PREFIX = `micc:${location.pathname}:`;

/**
 * Each slot has its own key, so that two tabs can work side by side. The key of a model that came with the page is made
 * from its content: if the page is written again from a newer file, older edits stand beside that and do not hide it.
 */
export class Shelf {
  readonly slots: Slot[];
  /** Whether the browser has refused to keep something. */
  hasUnsaved = false;
  private readonly openKey: string;

  constructor(own: Project, examples: readonly Project[]) {
    const kept = new Map(keptWork());
    const shipped = [own, ...examples].map((project, at): Slot => {
      const id = `${at === 0 ? 'own' : 'example'}-${digest(JSON.stringify(project))}`;
      return { id, work: kept.get(id) ?? { project }, original: { project }, isExample: at > 0 };
    });
    for (const { id } of shipped) kept.delete(id);
    this.slots = [...shipped, ...Array.from(kept, ([id, work]) => ({ id, work }))];
    this.openKey = PREFIX + shipped[0].id;
    addEventListener('beforeunload', (event) => this.hasUnsaved && event.preventDefault());
  }

  /** The one that this tab had open. */
  get lastOpen(): Slot {
    const id = attempt(() => sessionStorage.getItem(this.openKey));
    return this.slots.find((slot) => slot.id === id) ?? this.slots[0];
  }

  set lastOpen({ id }: Slot) {
    attempt(() => sessionStorage.setItem(this.openKey, id));
  }

  add(work: Work): Slot {
    const twin = this.slots.find((slot) => JSON.stringify(slot.work) === JSON.stringify(work));
    if (twin) return twin;
    const slot = { id: `${Date.now()}-${Math.random()}`, work };
    this.slots.push(slot);
    this.keep(slot, work);
    return slot;
  }

  keep(slot: Slot, work: Work): void {
    slot.work = work;
    this.hasUnsaved = !attempt(() => (localStorage.setItem(PREFIX + slot.id, JSON.stringify(work)), true));
  }

  /** Goes back to the original, or if there is none, removes the slot. Gives the slot to open next. */
  discard(slot: Slot): Slot {
    attempt(() => localStorage.removeItem(PREFIX + slot.id));
    this.hasUnsaved = false;
    if (slot.original) return Object.assign(slot, { work: slot.original });
    this.slots.splice(this.slots.indexOf(slot), 1);
    return this.slots[0];
  }
}

/** A browser may have no store, or a full one. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

function keptWork(): [id: string, work: Work][] {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  return keys.sort().flatMap((key) => {
    const work = key.startsWith(PREFIX) && attempt(() => JSON.parse(localStorage[key]));
    return isWork(work) ? [[key.slice(PREFIX.length), work]] : [];
  });
}

/** Whether the page can show this. The worker reports on anything else that is wrong with it. */
export function isWork(value: unknown): value is Work {
  const { project, formula = '' } = (value || {}) as Partial<Work>;
  return (
    typeof formula === 'string' &&
    typeof project?.format === 'string' &&
    Number.isInteger(project.settings?.depth) &&
    Number.isInteger(project.settings.stack) &&
    Array.isArray(project.files) &&
    project.files.length > 0 &&
    project.files.every((file) => typeof file?.name === 'string' && typeof file.text === 'string')
  );
}

/** FNV-1a. */
function digest(text: string): string {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return `${text.length}-${(hash >>> 0).toString(36)}`;
}
