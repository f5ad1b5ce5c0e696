import { obeyForBlocks, type ControlledBlocks } from './blocks';
import { isBlockMessage } from './message';
import { serveControl } from './server';
import { STATUS_ROLE } from './sockets';

/** Lets `lintel msg` reach a status line's blocks, until the process ends. */
export function serveStatusControl(blocks: ControlledBlocks): void {
  const stop = serveControl(STATUS_ROLE, (message) => {
    if (!isBlockMessage(message)) throw new Error(`a status line cannot obey "${message.command}"`);
    return obeyForBlocks(blocks, message);
  });
  process.on('exit', stop);
}
