import { isBlockMessage, type BlockMessage, type ControlMessage, type ControlReply } from './message';

/** Less than `lintel msg` waits for an answer. */
const ACTION_WAIT_SECONDS = 8;

/** The part of a feed that `lintel msg` reaches. */
export interface ControlledBlocks {
  refresh(name?: string): boolean;
  act(block: string, action: string, words: readonly string[]): Promise<{ isDone: boolean }>;
}

export async function obeyForBlocks(blocks: ControlledBlocks, message: BlockMessage): Promise<ControlReply> {
  if (message.command === 'action') return inTime(blocks.act(message.block, message.action, message.words));
  if (!blocks.refresh(message.block) && message.block)
    throw new Error(`no block is named "${message.block}"`);
  return {};
}

export function obeyInStatusLine(blocks: ControlledBlocks, message: ControlMessage): Promise<ControlReply> {
  if (!isBlockMessage(message)) throw new Error(`a status line cannot obey "${message.command}"`);
  return obeyForBlocks(blocks, message);
}

/** An action may run a command that takes its time, which must not pass for a frozen bar. */
function inTime(action: Promise<ControlReply>): Promise<ControlReply> {
  return new Promise((resolve, reject) => {
    const error = `the action was started, but has not finished after ${ACTION_WAIT_SECONDS} s`;
    const timer = setTimeout(() => resolve({ error, isDone: true }), ACTION_WAIT_SECONDS * 1000);
    action.finally(() => clearTimeout(timer)).then(resolve, reject);
  });
}
