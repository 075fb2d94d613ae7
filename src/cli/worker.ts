// The thread that does any long work, under the supervisor.
import { parentPort, workerData } from 'node:worker_threads';
import type { WorkerData } from './channel.js';
import { loadProgram } from './warm-start.js';

const program = loadProgram();
if ('secondCore' in workerData) void program.serve(workerData.secondCore);
else
  void program.run(process.argv.slice(2), {
    ...(workerData as WorkerData),
    post: (message) => parentPort?.postMessage(message),
  });
