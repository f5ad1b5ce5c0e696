import { eventMask } from 'x11';
import type { XConnection } from '../../../system/x11/connection';
import type { ExtraButton } from '../display';

/** Chromium knows the buttons below this one, and drops the rest. */
const FIRST_EXTRA_BUTTON = 10;
const LAST_BUTTON = 255;
const ASYNCHRONOUS = 1;
const NONE = 0;
const ANY_MODIFIER = 0x8000;
const MODIFIER_BITS = 0xff;

/** Has X send us the buttons that Chromium would drop. The grabs end with the window. */
export function grabExtraButtons({ client }: XConnection, window: number): void {
  const mask = eventMask.ButtonPress | eventMask.ButtonRelease;
  // One by one, as a grab of all buttons would clash with those that i3 holds on each window.
  for (let button = FIRST_EXTRA_BUTTON; button <= LAST_BUTTON; button++) {
    client.GrabButton(window, 0, mask, ASYNCHRONOUS, ASYNCHRONOUS, NONE, NONE, button, ANY_MODIFIER);
  }
}

/** While an extra button is down, the other buttons come this way too. */
export function onGrabbedButton(connection: XConnection, listener: (event: ExtraButton) => void): void {
  connection.onEvent(({ name, wid = 0, keycode = 0, buttons = 0, x = 0, y = 0 }) => {
    const released = name === 'ButtonRelease';
    if (released || name === 'ButtonPress')
      listener({ surfaceId: wid, button: keycode, released, modifierMask: buttons & MODIFIER_BITS, x, y });
  });
}
