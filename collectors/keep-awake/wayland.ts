import { inTurn } from '../../system/data/in-turn';
import { CLEAR, LayerSurface } from '../../system/wayland/layer-surface';
import { openShell, type Shell } from '../../system/wayland/shell';
import type { Collector, NoParams } from '../collector';
import { ok } from '../reading';
import type { KeepAwakeAction, KeepAwakeValue } from '.';

/** An inhibitor needs a surface on screen, so it gets a clear pixel of its own, which stays while the bar is hidden. */
function inhibitUntilClosed(shell: Shell): void {
  const { connection } = shell;
  const manager = connection.require('zwp_idle_inhibit_manager_v1');
  let layer: LayerSurface | undefined;

  const show = (): void => {
    if (layer || !connection.find('wl_output')) return;
    const shown = (layer = new LayerSurface(shell, null, 'overlay', 'lintel-keep-awake'));
    shown.place({ width: 1, height: 1, sides: { top: 0, left: 0 }, zone: -1, input: [] });
    shown.onSize = () => {
      shown.draw(CLEAR);
      // Only now: sway 1.11 passes over an inhibitor whose surface is not yet on screen.
      const inhibitor = manager.create('create_inhibitor', 'zwp_idle_inhibitor_v1', shown.surface);
      shown.onSize = () => {};
      shown.onClosed = () => {
        inhibitor.destroy();
        layer = undefined;
        // Its output has gone. The compositor's answer comes after the news of that.
        connection.sync().then(show, () => {});
      };
    };
    // With no output in use it is closed at once, and the next try waits for one to come.
    shown.onClosed = () => (layer = undefined);
  };
  connection.onGlobal = show;
  connection.onClose.add(() => layer?.close());
  show();
}

/** Holds off the compositor's idle timers. It undoes that when the connection ends, however that does. */
export const waylandKeepAwake: Collector<KeepAwakeValue, NoParams, KeepAwakeAction> = (
  _system,
  _params,
  changed,
) => {
  let shell: Shell | undefined;
  let isClosed = false;
  const isOn = (): boolean => shell?.connection.isClosed === false;

  async function turnOn(): Promise<void> {
    const opened = (shell = await openShell());
    opened.connection.onEnd = changed;
    try {
      inhibitUntilClosed(opened);
    } catch (error) {
      opened.connection.close();
      throw error;
    }
    if (isClosed) opened.connection.close();
  }

  async function act(action: KeepAwakeAction): Promise<void> {
    const on = action === 'toggle' ? !isOn() : action === 'on';
    if (!on) shell?.connection.close();
    else if (!isOn()) await turnOn();
    changed();
  }

  return {
    read: () => ok({ on: isOn() }),
    act: inTurn(act),
    close() {
      isClosed = true;
      shell?.connection.close();
    },
  };
};
