// Starts a second worker for the engines that can use one, and makes the line between the two.
import { availableParallelism } from 'node:os';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import type { Line } from '../index.js';
import { heapAllowance } from './memory.js';

/** Nothing where there is one core, or so little memory that another heap would not fit. */
export function startSecondCore(): Line | undefined {
  if (availableParallelism() < 2 || heapAllowance() !== undefined) return undefined;
  const { port1, port2 } = new MessageChannel();
  const worker = new Worker(new URL('./worker.js', import.meta.url), {
    workerData: { secondCore: port2 },
    transferList: [port2],
    resourceLimits: { stackSizeMb: 8 },
  });
  let isAlive = true;
  worker.on('error', () => (isAlive = false)).on('exit', () => (isAlive = false));
  return { ...lineOn(port1, () => isAlive), close: () => void worker.terminate() };
}

export function lineOn(port: MessagePort, isAlive = (): boolean => true): Line {
  return {
    send: (message) => port.postMessage(message),
    receive: () => receiveMessageOnPort(port)?.message,
    pause: (milliseconds) => new Promise((resolve) => setTimeout(() => resolve(isAlive()), milliseconds)),
    close: () => port.close(),
  };
}
