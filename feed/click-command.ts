import type { Block, Click } from '../blocks/block';
import { joinText } from '../format/text';
import { clickVariables } from '../system/shell/environment';
import { spawnShell } from '../system/shell/spawn';

/** Resolves once it has started. The block's text reaches it through the environment only, never the command line. */
export async function runClickCommand(
  command: string,
  block: Block | undefined,
  click: Click | undefined,
  ended: () => void,
  ownVariables?: Record<string, string>,
): Promise<void> {
  const variables = {
    BLOCK_NAME: block?.name ?? '',
    BLOCK_INSTANCE: block?.instance ?? '',
    BLOCK_TEXT: joinText(block?.text ?? []),
    ...ownVariables,
    ...clickVariables(click),
  };
  // Not a `Script`: a program that is opened from the bar outlives the bar.
  const child = spawnShell(command, variables, ['ignore', 'ignore', 'inherit']);
  child.once('exit', ended).unref();
  await new Promise((resolve, reject) => child.once('spawn', resolve).once('error', reject));
}
