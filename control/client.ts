import { lstatSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { createConnection } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export type ControlMessage =
  | { command: 'show' | 'hide' | 'toggle' | 'reload' | 'dashboard' | 'quit' }
  | { command: 'refresh'; block?: string };

export interface ControlReply {
  error?: string;
}

const ANSWER_WITHIN_MS = 10_000;

/** The folder of this display's control sockets, one for each running Lintel. Only the user can enter it. */
export function controlFolder(): string {
  const uid = process.getuid?.();
  const runtime = process.env['XDG_RUNTIME_DIR'];
  const folder = runtime ? join(runtime, 'lintel') : join(tmpdir(), `lintel-${uid}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  // In /tmp, another user may have made it first.
  const found = lstatSync(folder);
  if (!found.isDirectory() || found.uid !== uid || (found.mode & 0o077) !== 0) {
    throw new Error(`${folder} must be a folder that only you can enter; remove it`);
  }
  const display = (process.env['DISPLAY'] ?? '').replace(/\.0$/, '').replaceAll(/[^\w.]/g, '');
  const ofDisplay = join(folder, `display-${display}`);
  mkdirSync(ofDisplay, { recursive: true, mode: 0o700 });
  return ofDisplay;
}

/** One Lintel runs in each role. It is the start of a socket's name, cut because a socket's path holds 107 bytes. */
export function roleOf({ face, barId = '' }: { face: string; barId?: string }): string {
  return `${encodeURIComponent(face === 'bar' ? `bar-${barId}` : face).slice(0, 32)}@`;
}

/** Some may have been left by a bar that was killed. */
export function socketsOfRole(role: string): string[] {
  const folder = controlFolder();
  return readdirSync(folder).flatMap((name) => (name.startsWith(role) ? join(folder, name) : []));
}

/** Resolves to `undefined` when nothing listens there. */
export function ask(path: string, message: ControlMessage): Promise<ControlReply | undefined> {
  return new Promise((resolve, reject) => {
    let answer = '';
    const socket = createConnection(path).setEncoding('utf8');
    socket.setTimeout(ANSWER_WITHIN_MS, () => socket.destroy(new Error('the bar does not answer')));
    socket.on('data', (chunk: string) => (answer += chunk));
    socket.on('close', () => resolve(answer ? (JSON.parse(answer) as ControlReply) : undefined));
    socket.on('error', (error: NodeJS.ErrnoException) => {
      // Left by a bar that was killed.
      if (error.code === 'ECONNREFUSED') rmSync(path, { force: true });
      else if (!['ENOENT', 'ECONNRESET', 'EPIPE'].includes(error.code ?? '')) reject(error);
    });
    socket.write(`${JSON.stringify(message)}\n`);
  });
}

/** Tells every bar on this display (one is enough for `dashboard`). Resolves to how many heard it; throws if all refused. */
export async function sendControl(message: ControlMessage): Promise<number> {
  const folder = controlFolder();
  const replies: ControlReply[] = [];
  for (const name of readdirSync(folder).sort().reverse()) {
    const reply = await ask(join(folder, name), message);
    if (reply) replies.push(reply);
    if (reply && message.command === 'dashboard') break;
  }
  if (replies.length > 0 && replies.every(({ error }) => error !== undefined))
    throw new Error(replies[0]?.error);
  return replies.length;
}
