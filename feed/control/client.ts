import { readFileSync, rmSync } from 'node:fs';
import { createConnection } from 'node:net';
import { isBlockMessage, NO_BAR, type ControlMessage, type ControlReply } from './message';
import { dockSockets, pidOf, socketsOfRole, STATUS_ROLE } from './sockets';

const ANSWER_WITHIN_MS = 10_000;
const STOPPED = 'the status line is stopped, as it is while its bar is hidden';

/** Refusals that only say that another bar was meant, the least telling first. */
const MISSES = [
  new RegExp(`^${NO_BAR}`),
  /^the blocks come from a status command/,
  /^no block is named/,
  new RegExp(`^${STOPPED}`),
  /has no action/,
];

/** Resolves to `undefined` when nothing listens there. With `waits` off it only leaves the message, and gives `{}`. */
export function ask(
  path: string,
  message: ControlMessage,
  { waits = true } = {},
): Promise<ControlReply | undefined> {
  return new Promise((resolve, reject) => {
    let answer = '';
    const socket = createConnection(path).setEncoding('utf8');
    socket.setTimeout(ANSWER_WITHIN_MS, () => socket.destroy(new Error('the bar does not answer')));
    socket.on('data', (chunk: string) => (answer += chunk));
    socket.on('close', () => resolve(answer ? (JSON.parse(answer) as ControlReply) : undefined));
    socket.on('error', (error: NodeJS.ErrnoException) => {
      // Left by a bar that was killed.
      if (error.code === 'ECONNREFUSED') rmSync(path, { force: true });
      // The queue of a stopped process is full.
      else if (error.code === 'EAGAIN' && !waits) resolve({});
      else if (!['ENOENT', 'ECONNRESET', 'EPIPE'].includes(error.code ?? '')) reject(error);
    });
    socket.write(`${JSON.stringify(message)}\n`, (error) => {
      if (waits || error) return;
      resolve({});
      socket.destroy();
    });
  });
}

/**
 * Tells the Lintels on this display, one after the other, until one has done what must happen only once. Resolves to
 * how many heard it. If all refused, it throws the most telling refusal.
 */
export async function sendControl(message: ControlMessage): Promise<number> {
  const docks = dockSockets();
  const statusLines = isBlockMessage(message) ? socketsOfRole(STATUS_ROLE) : [];
  const replies: ControlReply[] = [];
  const queue = [...docks, ...statusLines].map((path) => ({ path, message }));
  for (const { path, message: asked } of queue) {
    const isStopped = statusLines.includes(path) && isProcessStopped(pidOf(path));
    const reply = await (isStopped ? askStopped : ask)(path, asked);
    // It gets its turn if no dock on the focused output has the block.
    if (reply?.isElsewhere && asked.command === 'popover')
      queue.push({ path, message: { ...asked, isAnywhere: true } });
    else if (reply) replies.push(reply);
    if (reply && (reply.isDone || message.command === 'dashboard')) break;
  }
  const refusals = replies.flatMap(({ error }) => error ?? []);
  if (refusals.length > 0 && refusals.length === replies.length) {
    throw new Error(refusals.toSorted((a, b) => weightOf(b) - weightOf(a))[0]);
  }
  return replies.length;
}

/** i3bar stops its status command while it is hidden. A refresh can wait for it to go on; an action cannot. */
async function askStopped(path: string, message: ControlMessage): Promise<ControlReply | undefined> {
  return message.command === 'refresh' ? ask(path, message, { waits: false }) : { error: STOPPED };
}

function isProcessStopped(pid: string): boolean {
  try {
    return /^State:\s+T/m.test(readFileSync(`/proc/${pid}/status`, 'utf8'));
  } catch {
    return false;
  }
}

function weightOf(refusal: string): number {
  const rank = MISSES.findIndex((pattern) => pattern.test(refusal));
  return rank < 0 ? MISSES.length : rank;
}
