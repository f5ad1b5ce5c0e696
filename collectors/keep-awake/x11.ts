import type { Collector, NoParams } from '../collector';
import { displayProbe } from '../desktop/display';
import { ok } from '../reading';
import type { KeepAwakeAction, KeepAwakeValue } from '.';

const SELECTION = '_LINTEL_KEEP_AWAKE';
const NO_OWNER = 0;
const INPUT_ONLY = 2;
const SAVER_ON = 1;
/** Half of the shortest time that xautolock takes. */
const NUDGE_MS = 30_000;

/**
 * Holds off the X server's screen saver and DPMS. The process that owns a selection suspends them, so every bar
 * on the display shows the same switch. X undoes both when that process's connection ends, however it does.
 */
export const xKeepAwake: Collector<KeepAwakeValue, NoParams, KeepAwakeAction> = (system, _params, changed) =>
  displayProbe(system, changed, async (x) => {
    const { client } = x;
    const [saver, fixes, selection] = await Promise.all([
      x.extension('screen-saver'),
      x.extension('fixes'),
      x.atom(SELECTION),
    ]);
    const window = client.AllocID();
    client.CreateWindow(window, x.root, 0, 0, 1, 1, 0, 0, INPUT_ONLY, 0, {});

    let cancelNudge: (() => void) | undefined;
    // Lockers such as xautolock go by the server's idle time, which runs on while the saver is suspended.
    const nudgeSoon = (): void => {
      cancelNudge = system.time.after(NUDGE_MS, () => {
        nudgeSoon();
        x.ask<{ state: number }>((done) => saver.QueryInfo(x.root, done)).then(
          // A screen that the user has blanked stays dark.
          ({ state }) => state === SAVER_ON || client.ForceScreenSaver(false),
          () => cancelNudge?.(),
        );
      });
    };
    const suspend = (wanted: boolean): void => {
      // The server counts the calls.
      if (wanted === (cancelNudge !== undefined)) return;
      saver.Suspend(wanted);
      cancelNudge?.();
      cancelNudge = undefined;
      if (wanted) nudgeSoon();
    };
    const stopListening = x.onEvent((event) => {
      // X's own SelectionClear names the selection too.
      if (event.name !== 'SelectionNotify' || event.selection !== selection) return;
      suspend(event.owner === window);
      changed();
    });
    const { SetSelectionOwner, SelectionWindowDestroy, SelectionClientClose } = fixes.SelectionEventMask;
    fixes.SelectSelectionInput(
      window,
      selection,
      SetSelectionOwner | SelectionWindowDestroy | SelectionClientClose,
    );

    const isOn = async (): Promise<boolean> =>
      (await x.ask<number>((done) => client.GetSelectionOwner(selection, done))) !== NO_OWNER;
    return {
      read: async () => ok({ on: await isOn() }),
      async act(action) {
        const on = action === 'toggle' ? !(await isOn()) : action === 'on';
        client.SetSelectionOwner(on ? window : NO_OWNER, selection);
      },
      close() {
        stopListening();
        suspend(false);
        client.DestroyWindow(window);
      },
    };
  });
