import type { XConnection } from '../../../system/x11/connection';

const MODIFIER_STATE_PART = 1;

/**
 * Reports the mask of held modifiers. Returns a switch: while it is off, which is the start,
 * typing does not wake the bar.
 */
export function followModifiers(
  x: XConnection,
  changed: (mask: number) => void,
): (on: boolean) => Promise<void> {
  let isOn = false;
  x.onEvent((event) => {
    if (event.name === 'XkbStateNotify') changed(event.mods ?? 0);
  });
  return async (on) => {
    if (on === isOn) return;
    isOn = on;
    const xkb = await x.extension('xkb');
    xkb.SelectEvents(xkb.UseCoreKbd, xkb.EventType.StateNotify, 0, 0, 0, 0, {
      stateNotify: [MODIFIER_STATE_PART, isOn ? MODIFIER_STATE_PART : 0],
    });
    // The key may be down already: a reload of i3 is itself a key binding.
    const { mods } = await x.ask<{ mods: number }>((done) => xkb.GetState(xkb.UseCoreKbd, done));
    changed(isOn ? mods : 0);
  };
}
