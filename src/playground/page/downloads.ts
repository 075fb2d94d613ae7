import { PETRI_ENCODINGS, type DownloadFormat, type DownloadEncoding, type Project } from '../../index.js';
import { byId, save } from './dom.js';
import { WorkerClient } from './worker-client.js';
import type { Notice } from './notice.js';

/** The buttons that save what `micc compile` and `micc draw` would write, or the source as it now stands. */
export class Downloads {
  readonly worker = new WorkerClient('Preparing a download');
  private readonly encoding = byId<HTMLSelectElement>('encoding');

  constructor(
    private readonly notice: Notice,
    current: () => Project,
  ) {
    // `marriages` and `folded` are the usual ones, and the box "as a net" chooses between them.
    const others = PETRI_ENCODINGS.filter((name) => name !== 'marriages' && name !== 'folded');
    this.encoding.append(...[...others, 'coloured'].map((name) => new Option(name)));
    for (const button of byId('downloads').querySelectorAll('button')) {
      button.onclick = () => this.download(current(), button.dataset.format as DownloadFormat | 'source');
    }
  }

  private async download(project: Project, format: DownloadFormat | 'source'): Promise<void> {
    const { files } = project;
    this.notice.say();
    if (format === 'source') {
      for (const { name, text } of files) save(new Blob([text], { type: 'application/octet-stream' }), name);
      return;
    }
    const encoding =
      (this.encoding.checkVisibility() && (this.encoding.value as DownloadEncoding)) || undefined;
    try {
      save(
        await this.worker.ask('download', project, format, encoding),
        `${files[0].name.replace(/\.\w+$/, '')}.${format === 'promela' ? 'pml' : format}`,
      );
    } catch (error) {
      this.notice.fail(error, () => this.download(project, format));
    }
  }
}
