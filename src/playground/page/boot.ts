// Runs before the page's own script is read, so that the first worker starts meanwhile.

export interface Boot {
  readonly workerUrl: string;
  /** Those that have been started, and that nobody has taken yet. */
  readonly spareWorkers: Worker[];
}

const source = (document.getElementById('worker') as HTMLElement).textContent;
const workerUrl = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
const boot: Boot = { workerUrl, spareWorkers: [new Worker(workerUrl)] };
Object.assign(globalThis, { boot });
