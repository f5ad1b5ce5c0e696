// The process in which users' blocks run. collectors/user/runner-process.ts starts and watches it.
import { createHook, executionAsyncResource } from 'node:async_hooks';
import type { ChildProcess } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import { writeFileSync, writeSync } from 'node:fs';
import { setDefaultAutoSelectFamilyAttemptTimeout, Socket } from 'node:net';
import type { Frame } from '../place';
import { REPORT_FD, REQUEST_FD, RESIDENT_MEGABYTES, type Report, type Request } from '../protocol';
import { MARK } from './leftovers';
import { currentBlock, RunningBlock } from './running-block';

const WEIGHING_GAP_MS = 20;
/** Node's own 250 ms for each address of a host give up on a distant server. */
const CONNECT_ATTEMPT_MS = 2500;

const blocks = new Map<number, RunningBlock>();
const readings = new Map<number, (request: Extract<Request, { type: 'reading' }>) => void>();
let nextReading = 0;
let openQuestions = 0;
let hasSaidBusy = false;
let weighedAtMs = 0;
/** For each piece of Node's work, the user's line that began it. */
const origins = new WeakMap<object, Frame | undefined>();

// Blocks may replace anything on `process`.
const exit = process.exit.bind(process);
const residentBytes = process.memoryUsage.rss;

try {
  // Or process lists would call it `electron`. With `lintel` in its name, `pkill -USR1 lintel` would reach it.
  writeFileSync('/proc/self/comm', 'user-blocks');
} catch {
  // It works under any name.
}

function report(message: Report): void {
  const bytes = Buffer.from(`${JSON.stringify(message)}\n`);
  for (let at = 0; at < bytes.length;) at += writeSync(REPORT_FD, bytes, at);
}

/** Lintel cannot see to this alone: i3bar stops it while the bar is hidden. */
function endIfTooLarge(): void {
  weighedAtMs = performance.now();
  if (residentBytes() <= RESIDENT_MEGABYTES * 2 ** 20) return;
  report({ type: 'too-large' });
  exit(1);
}

function blockOf(client: number, path: string): RunningBlock {
  const block =
    blocks.get(client) ??
    new RunningBlock(path, {
      changed: () => report({ type: 'changed', client }),
      async reading(name) {
        const id = nextReading++;
        const { value, error } = await new Promise<{ value?: unknown; error?: string }>((resolve) => {
          readings.set(id, resolve);
          report({ type: 'wants-reading', id, client, name: String(name) });
        });
        if (error !== undefined) throw new Error(error);
        return value;
      },
    });
  blocks.set(client, block);
  return block;
}

async function obey(request: Request): Promise<void> {
  if (request.type === 'ping') {
    hasSaidBusy = false;
    return report({ type: 'pong' });
  }
  if (request.type === 'reading') {
    readings.get(request.id)?.(request);
    return void readings.delete(request.id);
  }
  if (request.type === 'close') {
    blocks.get(request.client)?.end();
    return void blocks.delete(request.client);
  }
  const block = blockOf(request.client, request.path);
  openQuestions++;
  const answer = await block.answer(request);
  openQuestions--;
  if (answer.isCrash && blocks.get(request.client) === block) blocks.delete(request.client);
  endIfTooLarge();
  hasSaidBusy = false;
  report({ type: 'answer', id: request.id, answer });
}

function onUncaught(error: unknown): void {
  const block = currentBlock.getStore() ?? [...blocks.values()].find(({ modules }) => modules.frameOf(error));
  if (block) return block.crash(error);
  // Lintel then runs each block on its own, and so finds whose error it is.
  console.error(error instanceof Error ? error.message : error);
  exit(1);
}

Error.stackTraceLimit = 30;
delete process.env['ELECTRON_RUN_AS_NODE'];
process.on('uncaughtException', onUncaught).on('unhandledRejection', onUncaught);
process.exit = () => {
  const error = new Error('process.exit() would end the other blocks too; throw an error instead');
  currentBlock.getStore()?.crash(error);
  throw error;
};

setDefaultAutoSelectFamilyAttemptTimeout(CONNECT_ATTEMPT_MS);

// These see every callback, also those of packages, and cost nothing while none runs.
createHook({
  init(_id, type, _trigger, resource) {
    const modules = type === 'PROMISE' ? undefined : currentBlock.getStore()?.modules;
    if (modules) origins.set(resource, modules.frameOf(new Error()) ?? modules.origin);
  },
  before() {
    const block = currentBlock.getStore();
    if (!block) return;
    const resource = executionAsyncResource();
    if (origins.has(resource)) block.modules.origin = origins.get(resource);
    if (openQuestions > 0 || hasSaidBusy) return;
    hasSaidBusy = true;
    report({ type: 'busy' });
  },
  after() {
    if (performance.now() - weighedAtMs > WEIGHING_GAP_MS) endIfTooLarge();
  },
}).enable();

subscribe('child_process', (message) =>
  currentBlock.getStore()?.programs.adopt((message as { process: ChildProcess }).process),
);
// Every way to start a program reads this first.
let { env } = process;
Object.defineProperty(process, 'env', {
  get: () => Object.assign(env, { [MARK]: currentBlock.getStore()?.programs.mark ?? '' }),
  set(replacement: typeof env) {
    env = replacement;
  },
});

let unfinished = '';
new Socket({ fd: REQUEST_FD, readable: true, writable: false })
  .setEncoding('utf8')
  .on('data', (chunk: string) => {
    const lines = (unfinished + chunk).split('\n');
    unfinished = lines.pop() ?? '';
    for (const line of lines) void obey(JSON.parse(line) as Request);
  })
  .on('close', () => exit(0));
