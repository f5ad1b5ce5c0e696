// The process in which users' blocks run. collectors/user/runner.ts starts and watches it.
import { writeFileSync, writeSync } from 'node:fs';
import { Socket } from 'node:net';
import { REPORT_FD, REQUEST_FD, type Report, type Request } from '../protocol';
import { currentBlock, RunningBlock } from './running-block';

const blocks = new Map<number, RunningBlock>();
const readings = new Map<number, (request: Extract<Request, { type: 'reading' }>) => void>();
let nextReading = 0;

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
  if (request.type === 'ping') return report({ type: 'pong' });
  if (request.type === 'reading') {
    readings.get(request.id)?.(request);
    return void readings.delete(request.id);
  }
  if (request.type === 'close') {
    blocks.get(request.client)?.end();
    return void blocks.delete(request.client);
  }
  const block = blockOf(request.client, request.path);
  const answer = await block.answer(request);
  if (answer.isCrash && blocks.get(request.client) === block) blocks.delete(request.client);
  report({ type: 'answer', id: request.id, answer, residentBytes: residentBytes() });
}

function onUncaught(error: unknown): void {
  const block = currentBlock.getStore() ?? [...blocks.values()].find(({ modules }) => modules.threw(error));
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

let unfinished = '';
new Socket({ fd: REQUEST_FD, readable: true, writable: false })
  .setEncoding('utf8')
  .on('data', (chunk: string) => {
    const lines = (unfinished + chunk).split('\n');
    unfinished = lines.pop() ?? '';
    for (const line of lines) void obey(JSON.parse(line) as Request);
  })
  .on('close', () => exit(0));
