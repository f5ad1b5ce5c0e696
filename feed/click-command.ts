import type { Block, Click } from '../blocks/block';
import type { CommonOptions } from '../blocks/common-options';
import { joinText } from '../blocks/text';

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
export async function runClickCommand(command: string, block: Block, click: Click): Promise<void> {
  const { spawn } = await import('node:child_process');
  const env = {
    ...process.env,
    BLOCK_NAME: block.name ?? '',
    BLOCK_INSTANCE: block.instance ?? '',
    BLOCK_TEXT: joinText(block.text).replaceAll('\0', ''),
    BLOCK_BUTTON: String(click.button),
    BLOCK_X: String(click.x ?? ''),
    BLOCK_Y: String(click.y ?? ''),
  };
  // Its own session: a program opened from the bar outlives the bar, and i3bar's SIGSTOP does not freeze it.
  const child = spawn('/bin/sh', ['-c', command], {
    env,
    detached: true,
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  child.unref();
  await new Promise((resolve, reject) => child.once('exit', resolve).once('error', reject));
}
