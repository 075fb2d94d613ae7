import { createService, MiccError, type Monitor, type Reply, type Request } from '../index.js';
import { provide, type Libraries } from './libraries.js';

const REPORT_EVERY_MS = 100;
let nextReport = 0;

function reply(message: Reply): void {
  postMessage(message);
}

/** It never says stop: the page cancels work by ending the worker. */
const monitor: Monitor = (progress) => {
  if (performance.now() >= nextReport) {
    nextReport = performance.now() + REPORT_EVERY_MS;
    reply({ kind: 'progress', progress });
  }
  return true;
};

const service = createService(monitor);

onmessage = ({ data }: MessageEvent<Libraries>) => {
  provide(data);
  onmessage = ({ data: request }: MessageEvent<Request>) => answer(request);
};

async function answer({ method, args }: Request): Promise<void> {
  try {
    reply({ kind: 'result', value: await Reflect.apply(service[method], service, args) });
  } catch (error) {
    const cause =
      error instanceof RangeError ? 'This needs more memory than there is' : 'This is a bug in micc';
    const unexpected = [{ code: 'unexpected' as const, message: `${cause}: ${String(error)}` }];
    reply({ kind: 'failure', diagnostics: error instanceof MiccError ? error.diagnostics : unexpected });
  }
}
