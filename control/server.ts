import { once } from 'node:events';
import { closeSync, openSync, rmSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import * as v from 'valibot';
import { libcFunction } from '../system/native';
import { ask, controlFolder, socketsOfRole, type ControlMessage, type ControlReply } from './client';

const MAX_MESSAGE_CHARACTERS = 4096;
const LOCK_EX = 2;

const flock = libcFunction<[number, number]>('int flock(int, int)');

const messageSchema: v.GenericSchema<ControlMessage> = v.union([
  v.strictObject({ command: v.picklist(['show', 'hide', 'toggle', 'reload', 'dashboard', 'quit']) }),
  v.strictObject({ command: v.literal('refresh'), block: v.optional(v.string()) }),
]);

/**
 * Listens for `lintel msg`; what `handle` throws goes back as the refusal. An older Lintel in the same `role` is
 * told to quit, so `exec_always lintel` leaves one bar. Resolves to a function that removes the socket.
 */
export async function serveControl(
  role: string,
  handle: (message: ControlMessage) => void,
): Promise<() => void> {
  const folder = controlFolder();
  const path = join(folder, `${role}${process.pid}`);
  const server = createServer((socket) => answer(socket, handle));
  // Under a lock, or two that start at the same moment would not see each other.
  const lock = openSync(folder, 'r');
  let older: string[];
  try {
    flock(lock, LOCK_EX);
    older = socketsOfRole(role);
    rmSync(path, { force: true });
    server.listen(path);
  } finally {
    closeSync(lock);
  }
  await once(server, 'listening');
  for (const other of older) if (other !== path) ask(other, { command: 'quit' }).catch(() => {});
  return () => rmSync(path, { force: true });
}

function answer(socket: Socket, handle: (message: ControlMessage) => void): void {
  let line = '';
  socket.on('error', () => socket.destroy());
  socket.setEncoding('utf8').on('data', (chunk: string) => {
    if (socket.writableEnded) return void socket.destroy();
    line += chunk;
    if (!line.includes('\n') && line.length <= MAX_MESSAGE_CHARACTERS) return;
    const reply: ControlReply = {};
    try {
      handle(v.parse(messageSchema, JSON.parse(line)));
    } catch (error) {
      reply.error = (error as Error).message;
    }
    socket.end(JSON.stringify(reply));
  });
}
