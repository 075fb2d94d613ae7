import type { MessagePort } from 'node:worker_threads';
import { serveAsSecondCore } from '../index.js';
import { lineOn } from './second-core.js';

export function serve(port: MessagePort): Promise<void> {
  return serveAsSecondCore(lineOn(port));
}
