import { obeyInStatusLine, type ControlledBlocks } from './blocks';
import { serveControl } from './server';
import { STATUS_ROLE } from './sockets';

/** Lets `lintel msg` reach a status line's blocks, until the process ends. */
export function serveStatusControl(blocks: ControlledBlocks): void {
  process.on(
    'exit',
    serveControl(STATUS_ROLE, (message) => obeyInStatusLine(blocks, message)),
  );
}
