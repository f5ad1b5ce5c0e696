// Stands in for `polybar-msg` in users' scripts, where polybar is not installed.
import { existsSync } from 'node:fs';
import { connect } from 'node:net';
import { listeningPids, pack, receive, socketOf, TYPES, type Packet } from '../feed/control/polybar-ipc';

function packetOf([kind, first, ...rest]: string[]): Packet {
  if (kind === 'cmd' && first && rest.length === 0) return { type: TYPES.cmd, text: first };
  if (kind === 'action' && first && rest.length <= 2)
    return { type: TYPES.action, text: rest.length > 0 ? `#${[first, ...rest].join('.')}` : first };
  // This older form counts from 1.
  if (kind === 'hook' && first && rest.length === 1)
    return { type: TYPES.action, text: `#${first.replace(/^module\//, '')}.hook.${Number(rest[0]) - 1}` };
  throw new Error(
    'usage: polybar-msg [-p PID] action MODULE ACTION [DATA] | cmd COMMAND | hook MODULE NUMBER',
  );
}

async function send(packet: Packet, pid: string): Promise<void> {
  const socket = connect(socketOf(pid));
  socket.write(pack(packet));
  const { type, text } = await receive(socket);
  if (type !== TYPES.ok) throw new Error(`the bar with PID ${pid} refused: ${text}`);
}

async function main(words: string[]): Promise<void> {
  const [, named] = words[0] === '-p' ? words.splice(0, 2) : [];
  const packet = packetOf(words);
  const pids = named === undefined ? listeningPids().filter((pid) => existsSync(`/proc/${pid}`)) : [named];
  if (pids.length === 0) throw new Error('no bar listens');
  await Promise.all(pids.map((pid) => send(packet, pid).catch(fail)));
}

function fail(error: Error): void {
  console.error(`polybar-msg: ${error.message}`);
  process.exitCode = 1;
}

main(process.argv.slice(2)).catch(fail);
