import { setTimeout as sleep } from 'node:timers/promises';
import { repeat, type Samples } from '../measure/samples';
import { hasText } from '../measure/screen';
import { lintelBar } from '../stage/contenders';
import { whileRunning } from '../stage/run';
import type { Setup } from './settings';

const BLOCK = { x: 1890, y: 10 };
const AWAY = { x: 900, y: 700 };
/** Below where a tooltip reaches. */
const POPOVER = { x: 1620, y: 120, width: 280, height: 150 };
/** A hand rests about this long on its target before it clicks. */
const AIM_MS = 200;
const BETWEEN_MS = 500;

/** From a click on the CPU block to text in its popover. */
export function measurePopover({ stage, repeats }: Setup): Promise<Samples> {
  const { desktop, screen } = stage;
  return whileRunning(stage, lintelBar('plain', '-c', 'popover.toml'), async ({ shown }) => {
    await shown();
    return repeat(repeats, async () => {
      await sleep(BETWEEN_MS);
      await desktop.movePointer(BLOCK.x, BLOCK.y);
      await sleep(AIM_MS);
      const opened = screen.when('the popover', POPOVER, hasText);
      const clickedAt = performance.now();
      screen.click();
      const delayMs = (await opened) - clickedAt;
      await sleep(BETWEEN_MS);
      await desktop.click(AWAY.x, AWAY.y);
      await screen.when('the popover to close', POPOVER, (picture) => !hasText(picture));
      return delayMs;
    });
  });
}
