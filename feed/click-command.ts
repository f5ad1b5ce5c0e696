import type { Block, Click } from '../blocks/block';
import type { CommonOptions } from '../blocks/common-options';
import { joinText } from '../format/text';
import { clickVariables } from '../system/shell/environment';
import { spawnShell } from '../system/shell/spawn';

const OPTION_BY_BUTTON = [
  undefined,
  'on_click',
  'on_middle_click',
  'on_right_click',
  'on_scroll_up',
  'on_scroll_down',
] as const;

/** The user's shell command for a mouse button, if there is one. */
export function clickCommand(options: CommonOptions, button: number): string | undefined {
  const name = OPTION_BY_BUTTON[button];
  return name && options[name];
}

/** Runs it until it ends. The block's text reaches it through the environment only, never the command line. */
export async function runClickCommand(command: string, block?: Block, click?: Click): Promise<void> {
  const variables = {
    BLOCK_NAME: block?.name ?? '',
    BLOCK_INSTANCE: block?.instance ?? '',
    BLOCK_TEXT: joinText(block?.text ?? []),
    ...clickVariables(click),
  };
  // Not a `Script`: a program that is opened from the bar outlives the bar.
  const child = spawnShell(command, variables, ['ignore', 'ignore', 'inherit']);
  child.unref();
  await new Promise((resolve, reject) => child.once('exit', resolve).once('error', reject));
}
