import { renameSync, rmSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import { basename, dirname, join } from 'node:path';
import { warn } from '../../system/warn';
import { MAX_MESSAGE_BYTES, parseMessage, type ControlMessage, type ControlReply } from './message';
import { ownSocket } from './sockets';

const MAX_PATH_BYTES = 107;

/** What it throws goes back as the refusal. */
export type Obey = (message: ControlMessage) => ControlReply | void | Promise<ControlReply | void>;

/** Listens for `lintel msg`. Returns a function that stops, and removes the socket. */
export function serveControl(role: string, obey: Obey): () => void {
  const path = ownSocket(role);
  if (Buffer.byteLength(path) > MAX_PATH_BYTES) throw new Error(`${path} is too long for a socket`);
  // It gets its name only once it listens, since clients remove a socket that refuses them.
  const draft = join(dirname(path), `.${basename(path).slice(1)}`);
  rmSync(draft, { force: true });
  const server = createServer((client) => serve(client, obey))
    .on('error', warn)
    .listen(draft);
  renameSync(draft, path);
  return () => {
    server.close();
    rmSync(path, { force: true });
  };
}

/** Each client sends one line and gets one answer. */
function serve(client: Socket, obey: Obey): void {
  let received = Buffer.alloc(0);
  // It fails only if the client has gone.
  client.on('error', () => {});
  client.on('data', function take(chunk: Buffer) {
    received = Buffer.concat([received, chunk]);
    const end = received.subarray(0, MAX_MESSAGE_BYTES + 1).indexOf('\n');
    if (end < 0 && received.length <= MAX_MESSAGE_BYTES) return;
    client.off('data', take);
    const line = end < 0 ? undefined : received.toString('utf8', 0, end);
    // Even an empty write fails if the client has hung up.
    client.write('', (hungUp) => {
      void replyTo(line, Boolean(hungUp), obey).then((reply) => client.end(JSON.stringify(reply)));
    });
  });
}

async function replyTo(line: string | undefined, isAbandoned: boolean, obey: Obey): Promise<ControlReply> {
  try {
    if (line === undefined) throw new Error(`the message is longer than ${MAX_MESSAGE_BYTES} bytes`);
    const message = parseMessage(line);
    // Its sender has been told that it failed. A key that was pressed at a frozen bar must not act minutes later.
    if (isAbandoned && ['action', 'popover'].includes(message.command)) return {};
    return (await obey(message)) ?? {};
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}
