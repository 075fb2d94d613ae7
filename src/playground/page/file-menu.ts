// The menu of models, and New, Open, Rename, Link and Discard.
import {
  decodeText,
  DEFAULT_MAX_SOURCE,
  DEFAULT_SETTINGS,
  formatByName,
  formatByOpening,
  MiccError,
  type Format,
  type Project,
  type SourceFile,
} from '../../index.js';
import { byId, element } from './dom.js';
import { isLink, linkTo, workIn } from './link.js';
import type { Notice } from './notice.js';
import type { Shelf, Slot } from './shelf.js';

const EXAMPLE_GROUPS = { pi: 'processes', mic: 'nets and programs', ccs: 'CCS', cham: 'chemical machines' };

const STARTERS: Partial<Record<Format, string>> = {
  pi: 'def Ping = ball!().Ping\ndef Pong = ball?().Pong\n\nmain = Ping | Pong\n',
  mic: 'net main(x, y) {\n  A: delta(w; x; _)\n  B: delta(w; y; _)\n}\n',
  ccs: "Machine = coin.'coffee.Machine;\n",
  cham: 'cham 1\n\nrule burn: 2 hydrogen + oxygen -> 2 water\n\nsolution 4 hydrogen + 2 oxygen\n\nend\n',
};

export class FileMenu {
  private readonly menu = byId<HTMLSelectElement>('projects');

  constructor(
    private readonly shelf: Shelf,
    private readonly notice: Notice,
    private readonly current: () => Slot,
    private readonly select: (slot: Slot) => void,
  ) {
    this.menu.onchange = () => select(shelf.slots[Number(this.menu.value)]);
    byId('new').onclick = () =>
      askForName('New file', 'model.pi', (name, format) => this.create(name, format));
    byId('rename').onclick = () =>
      askForName('Rename', current().work.project.files[0].name, (name, format) => this.rename(name, format));
    byId('discard').onclick = () => this.discard();
    byId('link').onclick = () => this.share();

    const picker = byId<HTMLInputElement>('picker');
    byId('open').onclick = () => picker.click();
    picker.onchange = () => this.open([...(picker.files ?? [])]).then(() => (picker.value = ''));
    addEventListener('dragover', (event) => event.preventDefault());
    // These are caught on their way down, before the editor takes them for text.
    const intercept = (event: Event, work: Promise<void> | false | undefined): void => {
      if (!work) return;
      event.preventDefault();
      event.stopPropagation();
    };
    const onDrop = (event: DragEvent): void => {
      const files = [...(event.dataTransfer?.files ?? [])];
      intercept(event, files.length > 0 && this.open(files));
    };
    // A link to someone else's disk cannot be followed, so it can be pasted.
    const onPaste = (event: ClipboardEvent): void => {
      const text = event.clipboardData?.getData('text').trim() ?? '';
      intercept(event, isLink(text) && !/\s/.test(text) && this.follow(text));
    };
    addEventListener('drop', onDrop, true);
    addEventListener('paste', onPaste, true);
    addEventListener('hashchange', () => this.followAddress());
  }

  /** Brings the menu up to date with the shelf. */
  show(): void {
    const { slots } = this.shelf;
    const group = (label: string, belongs: (slot: Slot) => boolean | undefined): HTMLElement =>
      element(
        'optgroup',
        { label },
        ...slots.flatMap((slot, at) => {
          const isEdited =
            slot.original && slot.work.project.files[0].text !== slot.original.project.files[0].text;
          const text = slot.work.project.files[0].name + (isEdited ? ' (edited)' : '');
          return belongs(slot) ? new Option(text, String(at), false, slot === this.current()) : [];
        }),
      );
    this.menu.replaceChildren(
      group('Your files', ({ isExample }) => !isExample),
      ...Object.entries(EXAMPLE_GROUPS).map(([format, name]) =>
        group(
          `Examples: ${name}`,
          ({ isExample, original }) => isExample && original?.project.format === format,
        ),
      ),
    );
    byId('discard').textContent = this.current().original ? 'Revert' : 'Delete';
  }

  /** Opens the work in the page's address, and takes it out of there, lest a reload undo later edits. */
  async followAddress(): Promise<void> {
    const { href } = location;
    if (!isLink(href)) return;
    history.replaceState(null, '', href.split('#')[0]);
    await this.follow(href);
  }

  private async follow(link: string): Promise<void> {
    const work = await workIn(link);
    if (work) this.select(this.shelf.add(work));
    else this.notice.say('This link is damaged or cut short, so its model cannot be opened.');
  }

  private create(name: string, format: Format): void {
    this.select(this.shelf.add({ project: projectFrom([{ name, text: STARTERS[format] ?? '' }], format) }));
  }

  /** An example keeps its name and its text, and the renamed one is the user's. */
  private rename(name: string, format: Format): void {
    const slot = this.current();
    const { project } = slot.work;
    const files = project.files.with(0, { ...project.files[0], name });
    const work =
      format === project.format
        ? { ...slot.work, project: { ...project, files } }
        : { project: projectFrom(files, format) };
    if (slot.isExample) this.shelf.discard(slot);
    else this.shelf.keep(slot, work);
    this.select(slot.isExample ? this.shelf.add(work) : slot);
  }

  private discard(): void {
    const slot = this.current();
    const { name } = slot.work.project.files[0];
    if (confirm(slot.original ? `Drop your changes to ${name}?` : `Delete ${name} from this browser?`))
      this.select(this.shelf.discard(slot));
  }

  private async share(): Promise<void> {
    const field = byId<HTMLInputElement>('address');
    field.value = await linkTo(this.current().work);
    byId<HTMLDialogElement>('sharing').showModal();
    field.select();
    byId('copy').onclick = () => navigator.clipboard?.writeText(field.value).catch(() => {});
  }

  /** Several files are one model: the one that no other imports, and its imports. */
  private async open(picked: readonly File[]): Promise<void> {
    if (picked.length === 0) return;
    const huge = picked.find(({ size }) => size > DEFAULT_MAX_SOURCE);
    if (huge) return this.notice.say(`${huge.name} is too large for this page. Use the command line.`);
    try {
      const files = await Promise.all(
        picked.map(async (file) => ({
          name: file.name,
          text: decodeText(new Uint8Array(await file.arrayBuffer()), file.name),
        })),
      );
      const linked = files.map((file) => ({
        ...file,
        imports: Array.from(
          file.text.matchAll(/\bimport\s*"([^"]*?([^"/\\]*))"/g),
          ([, path, name]) => [path, name] as const,
        ),
      }));
      const imported = new Set(linked.flatMap(({ imports }) => imports.map(([, name]) => name)));
      linked.sort((one, other) => Number(imported.has(one.name)) - Number(imported.has(other.name)));
      const format = formatByName(linked[0].name) ?? formatByOpening(`${linked[0].text}\n`) ?? 'mic';
      this.select(this.shelf.add({ project: projectFrom(linked, format) }));
    } catch (error) {
      if (error instanceof MiccError) this.notice.fail(error, () => {});
      else this.notice.say(`That cannot be read: ${String(error)}`);
    }
  }
}

function projectFrom(files: readonly SourceFile[], format: Format): Project {
  return { format, files, settings: DEFAULT_SETTINGS };
}

function askForName(title: string, suggestion: string, use: (name: string, format: Format) => void): void {
  const [dialog, field] = [byId<HTMLDialogElement>('naming'), byId<HTMLInputElement>('file-name')];
  byId('naming-title').textContent = title;
  field.value = suggestion;
  field.oninput = () => field.setCustomValidity('');
  field.setCustomValidity('');
  (field.form as HTMLFormElement).onsubmit = (event) => {
    event.preventDefault();
    const name = field.value.trim();
    const format = formatByName(name);
    field.setCustomValidity(format ? '' : 'End the name with .pi, .mic, .ccs, .cham or .pnml.');
    if (!format) return void field.reportValidity();
    dialog.close();
    use(name, format);
  };
  byId('naming-cancel').onclick = () => dialog.close();
  dialog.showModal();
  field.setSelectionRange(0, suggestion.replace(/\.\w+$/, '').length);
}
