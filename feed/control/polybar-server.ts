import { rmSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { join } from 'node:path';
import { moduleActionOf } from '../../format/tags/actions';
import { lookUp } from '../../system/data/look-up';
import { makePrivateFolder } from '../../system/folders';
import { packageRoot } from '../../system/package-root';
import { offerToChildren } from '../../system/shell/environment';
import { warn } from '../../system/warn';
import type { ControlMessage } from './message';
import { pack, receive, socketFolder, socketOf, TYPES, type Packet } from './polybar-ipc';
import type { Obey } from './server';

const COMMANDS = { show: 'show', hide: 'hide', toggle: 'toggle', restart: 'reload', quit: 'quit' } as const;

/**
 * Returns a switch for answering `polybar-msg`, as the bar with this process id. While it is on, users' commands find
 * a `polybar-msg` of Lintel's at the end of their PATH.
 */
export function polybarServer(pid: number, obey: Obey): (isOn: boolean) => void {
  let stop: (() => void) | undefined;
  return (isOn) => {
    if (isOn === (stop !== undefined)) return;
    stop?.();
    stop = undefined;
    try {
      if (isOn) stop = serve(pid, obey);
    } catch (error) {
      warn(`polybar-msg will not reach this bar: ${(error as Error).message}`);
    }
  };
}

function serve(pid: number, obey: Obey): () => void {
  makePrivateFolder(socketFolder());
  // A crash leaves it behind, and the supervisor's id stays the same.
  rmSync(socketOf(pid), { force: true });
  const server = createServer((client) => void answer(client, obey))
    .on('error', warn)
    .listen(socketOf(pid));
  offerToChildren({
    folder: join(packageRoot(), 'dist/polybar'),
    variables: { LINTEL_PID: String(pid), LINTEL_MSG_NODE: process.execPath },
  });
  return () => {
    offerToChildren(undefined);
    server.close();
  };
}

async function answer(client: Socket, obey: Obey): Promise<void> {
  try {
    const { error } = (await obey(messageOf(await receive(client)))) ?? {};
    if (error !== undefined) throw new Error(error);
    client.end(pack({ type: TYPES.ok, text: '' }));
  } catch (error) {
    client.end(pack({ type: TYPES.error, text: (error as Error).message }));
  }
}

function messageOf({ type, text }: Packet): ControlMessage {
  const command = type === TYPES.cmd && lookUp(COMMANDS, text);
  if (command) return { command };
  const found = type === TYPES.action && text.startsWith('#') && moduleActionOf(text);
  if (!found) throw new Error(`"${text}" is no command or action`);
  return {
    command: 'action',
    block: found.module,
    action: found.action,
    words: found.data ? [found.data] : [],
  };
}
