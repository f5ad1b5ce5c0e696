import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { Call } from './blocking-call';

const IDLE_LIFE_MS = 30_000;

const SOURCE = `
  const { parentPort, workerData } = require('node:worker_threads');
  const fs = require('node:fs');
  let bound;
  function statvfs(path) {
    const koffi = require(workerData.koffiPath);
    const words = Array(workerData.statvfsWords).fill(0);
    bound ??= koffi.load(null).func(workerData.statvfsPrototype);
    if (bound(path, words) === 0) return words;
    const code = require('node:util').getSystemErrorName(-koffi.errno());
    throw { code, message: 'statvfs failed: ' + code };
  }
  parentPort.on('message', ({ name, args }) => {
    try {
      parentPort.postMessage({ result: name === 'statvfs' ? statvfs(...args) : fs[name + 'Sync'](...args) });
    } catch ({ code, message }) {
      parentPort.postMessage({ failure: { code, message } });
    }
  });
`;

interface Answer {
  result?: unknown;
  failure?: { code: string; message: string };
}

/** A thread that makes one blocking call at a time, and ends when it has had none for a while. */
export class SpareThread {
  isStarting = true;
  private call: Call | undefined;
  private idleTimer: NodeJS.Timeout | undefined;
  private readonly worker: Worker;

  constructor(
    statvfsPrototype: string,
    statvfsWords: number,
    private readonly listener: { ready(): void; ended(): void },
  ) {
    const koffiPath = createRequire(import.meta.url).resolve('koffi');
    this.worker = new Worker(SOURCE, {
      eval: true,
      execArgv: [],
      // A file that one thread opens may be closed by another.
      trackUnmanagedFds: false,
      workerData: { koffiPath, statvfsPrototype, statvfsWords },
    });
    this.worker.on('online', () => {
      this.isStarting = false;
      this.rest();
      listener.ready();
    });
    this.worker.on('message', ({ result, failure }: Answer) => {
      this.rest()?.done(failure && Object.assign(new Error(failure.message), failure), result);
    });
    this.worker.on('error', (error) => {
      listener.ended();
      this.rest()?.done(error);
    });
    this.worker.unref();
  }

  get isIdle(): boolean {
    return !this.isStarting && !this.call;
  }

  run(call: Call): void {
    clearTimeout(this.idleTimer);
    this.call = call;
    this.worker.postMessage({ name: call.name, args: call.args });
  }

  /** Returns the call that has just ended. */
  private rest(): Call | undefined {
    const { call } = this;
    this.call = undefined;
    this.idleTimer = setTimeout(() => {
      this.listener.ended();
      void this.worker.terminate();
    }, IDLE_LIFE_MS).unref();
    return call;
  }
}
