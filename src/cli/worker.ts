// The thread that does any long work, under the supervisor.
import { parentPort, workerData } from 'node:worker_threads';
import type { WorkerData } from './channel.js';
import { loadProgram } from './warm-start.js';

void loadProgram().run(process.argv.slice(2), {
  ...(workerData as WorkerData),
  post: (message) => parentPort?.postMessage(message),
});
