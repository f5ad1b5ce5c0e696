import { setTimeout as sleep } from 'node:timers/promises';
import { Desktop, TWO_MONITORS } from '../../../e2e/testbed/desktop';
import { summarize, type Samples } from '../measure/samples';
import { hasText, Screen, type Picture } from '../measure/screen';
import { rightEndOf } from '../stage/run';
import type { Setup } from './settings';

/** For the bar to finish its start, so that the next restart meets a bar at rest. */
const REST_MS = 3000;

/** From `i3-msg restart` to painted bars. It has a desktop of its own, where i3 itself starts the bar. */
export async function measureRestart({ repeats }: Setup): Promise<Samples> {
  const stageDisplay = process.env['DISPLAY'];
  const desktop = await Desktop.start({
    audio: true,
    monitors: TWO_MONITORS,
    i3Config: 'bar {\n i3bar_command lintel\n position top\n}',
  });
  const screen = await Screen.open(desktop.env['DISPLAY'] ?? '');
  const whenBoth = async (what: string, test: (picture: Picture) => boolean): Promise<number> =>
    Math.max(...(await Promise.all(TWO_MONITORS.map((each) => screen.when(what, rightEndOf(each), test)))));
  try {
    const delays: number[] = [];
    await whenBoth('the first bars', hasText);
    while (delays.length < Math.ceil(repeats / 2)) {
      await sleep(REST_MS);
      const gone = whenBoth('the old bars to go', (picture) => !hasText(picture));
      desktop.spawn('i3-msg', ['restart']);
      const askedAt = performance.now();
      await gone;
      delays.push((await whenBoth('the new bars', hasText)) - askedAt);
    }
    return summarize(delays);
  } finally {
    screen.close();
    await desktop.stop();
    process.env['DISPLAY'] = stageDisplay;
  }
}
