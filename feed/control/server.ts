import { listenForLines, type LineRequest } from '../../system/unix-listener';
import { MAX_MESSAGE_BYTES, parseMessage, type ControlMessage, type ControlReply } from './message';
import { ownSocket } from './sockets';

/** What it throws goes back as the refusal. */
export type Obey = (message: ControlMessage) => ControlReply | void | Promise<ControlReply | void>;

/** Listens for `lintel msg`. Returns a function that stops, and removes the socket. */
export function serveControl(role: string, obey: Obey): () => void {
  return listenForLines(ownSocket(role), MAX_MESSAGE_BYTES, async (request) =>
    JSON.stringify(await replyTo(request, obey)),
  );
}

async function replyTo({ line, isAbandoned }: LineRequest, obey: Obey): Promise<ControlReply> {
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
