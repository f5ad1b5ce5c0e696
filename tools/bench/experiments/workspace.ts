import { I3Connection } from '../../../system/i3/connection';
import { median } from '../measure/median';
import type { Contender } from '../stage/contenders';
import { BAR_HEIGHT, whileRunning } from '../stage/run';
import { delayToPixels, rest } from './delay';
import type { Setup } from './settings';

const BUTTONS = { x: 0, y: 0, width: 120, height: BAR_HEIGHT };

/** From a `workspace` command on i3's socket to the bar's buttons. */
export function measureWorkspaceSwitch({ stage, repeats }: Setup, contender: Contender): Promise<number> {
  return whileRunning(stage, contender, async ({ shown }) => {
    await shown();
    const i3 = await I3Connection.open(stage.desktop.i3Socket, { event() {}, closed() {} });
    try {
      for (const command of ['focus output L', 'workspace 1']) await stage.desktop.i3(command);
      await rest(0);
      const delays: number[] = [];
      for (let index = 0; index < 2 * repeats; index++) {
        await rest(index);
        const command = `workspace ${index % 2 ? 1 : 3}`;
        delays.push(await delayToPixels(stage.screen, BUTTONS, () => i3.request('command', command)));
      }
      return median(delays);
    } finally {
      i3.close();
    }
  });
}
