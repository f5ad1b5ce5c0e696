import { barBlock } from '../testbed/screen';
import { blocksToml } from '../testbed/running-status';

export const QUIET_DESKTOP = { i3Config: barBlock() };

/** Clicks and leaves, or a tooltip would follow: the page drops clicks while Playwright attaches to its window. */
export async function clickAndLeave(bar, desktop, block, button) {
  await bar.click(block, button);
  await desktop.movePointer(0, 300);
}

/** A bar with these blocks, and a still clock that shows when it is up. */
export const barWith = (...blocks) => ({
  barId: 'main',
  config: blocksToml(...blocks, { type: 'time', format: 'noon' }),
});
