import { I3Connection } from '../../../system/i3/connection';
import { repeat, type Samples } from '../measure/samples';
import type { Contender } from '../stage/contenders';
import { BAR_HEIGHT, whileRunning } from '../stage/run';
import type { AnyStage } from '../stage/stage';
import { delayToPixels, rest } from './delay';
import type { Setup } from './settings';

const BUTTONS = { x: 0, y: 0, width: 120, height: BAR_HEIGHT };

/** From a `workspace` command on i3's socket to the bar's buttons. */
export function measureWorkspaceSwitch(
  { stage, repeats }: Setup<AnyStage>,
  contender: Contender,
): Promise<Samples> {
  return whileRunning(stage, contender, async ({ shown }) => {
    await shown();
    const i3 = await I3Connection.open(stage.desktop.i3Socket, { event() {}, closed() {} });
    try {
      await i3.request('command', `focus output ${stage.names.leftOutput}; workspace 1`);
      await rest(0);
      return await repeat(2 * repeats, async (index) => {
        await rest(index);
        const command = `workspace ${index % 2 ? 1 : 3}`;
        return delayToPixels(stage.screen, BUTTONS, () => i3.request('command', command));
      });
    } finally {
      i3.close();
    }
  });
}
