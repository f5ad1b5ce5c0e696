import { sendControl, type ControlMessage } from '../../control/client';
import type { Invocation } from '../invocation';

export async function run({ words: [command, block] }: Invocation): Promise<void> {
  // The parser has checked the words against the command's definition.
  const barCount = await sendControl({ command, block } as ControlMessage);
  if (barCount === 0) throw new Error('no bar is running on this display');
}
