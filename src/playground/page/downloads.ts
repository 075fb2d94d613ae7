import type { DownloadFormat, Project } from '../../index.js';
import { byId, save } from './dom.js';
import { WorkerClient } from './worker-client.js';
import type { Notice } from './notice.js';

/** The buttons that save what `micc compile` and `micc draw` would write, or the source as it now stands. */
export class Downloads {
  readonly worker = new WorkerClient('Preparing a download');

  constructor(
    private readonly notice: Notice,
    current: () => Project,
  ) {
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
    try {
      save(
        await this.worker.ask('download', project, format),
        `${files[0].name.replace(/\.\w+$/, '')}.${format}`,
      );
    } catch (error) {
      this.notice.fail(error, () => this.download(project, format));
    }
  }
}
