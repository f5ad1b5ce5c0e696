import { CLEAR, LayerSurface } from '../../system/wayland/layer-surface';
import { openShell, type Shell } from '../../system/wayland/shell';
import type { Collector, NoParams } from '../collector';
import { absent, ok } from '../reading';
import type { KeepAwakeAction, KeepAwakeValue } from '.';

/**
 * Holds off the compositor's idle timers. An inhibitor needs a surface on screen, so it gets a clear pixel of its
 * own, which stays while the bar is hidden. The compositor ends both with the connection, however that ends.
 */
export const waylandKeepAwake: Collector<KeepAwakeValue, NoParams, KeepAwakeAction> = (
  _system,
  _params,
  changed,
) => {
  let shell: Shell | undefined;
  let isClosed = false;
  let steps: Promise<unknown> = Promise.resolve();

  function inhibit(opened: Shell): void {
    const layer = new LayerSurface(opened, null, 'overlay', 'lintel-keep-awake');
    layer.place({ width: 1, height: 1, sides: { top: 0, left: 0 }, zone: -1, input: [] });
    layer.draw(CLEAR);
    const manager = opened.connection.require('zwp_idle_inhibit_manager_v1');
    manager.create('create_inhibitor', 'zwp_idle_inhibitor_v1', layer.surface);
    // Its output has gone, and another may be left.
    layer.onClosed = () => void inTurn(() => set(false).then(() => set(true))).catch(() => {});
    opened.connection.onClose.add(() => layer.close());
  }

  async function set(on: boolean): Promise<void> {
    if (on === (shell !== undefined)) return;
    shell?.connection.close();
    shell = undefined;
    const opened = on ? await openShell() : undefined;
    try {
      if (opened && !isClosed) inhibit(opened);
      await opened?.connection.sync();
      shell = opened;
    } finally {
      if (shell !== opened || isClosed) opened?.connection.close();
      changed();
    }
  }

  function inTurn(step: () => Promise<void>): Promise<void> {
    const done = steps.then(step);
    steps = done.catch(() => {});
    return done;
  }

  return {
    read: () =>
      shell?.connection.isClosed ? absent('the compositor has ended') : ok({ on: shell !== undefined }),
    act: (action) => inTurn(() => set(action === 'toggle' ? !shell : action === 'on')),
    close() {
      isClosed = true;
      shell?.connection.close();
    },
  };
};
