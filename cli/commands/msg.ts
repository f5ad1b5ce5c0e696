import { sendControl } from '../../feed/control/client';
import { NO_BAR, type ControlMessage } from '../../feed/control/message';
import type { Invocation } from '../invocation';

export async function run({ words: [command, block, action, ...words] }: Invocation): Promise<void> {
  // The parser has checked the words against the command's definition.
  const message = command === 'action' ? { command, block, action, words } : { command, block };
  const barCount = await sendControl(message as ControlMessage);
  if (barCount === 0) throw new Error(NO_BAR);
}
