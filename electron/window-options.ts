import type { BrowserWindowConstructorOptions } from 'electron';

/**
 * A window that is all page. From Electron 43 on, a frameless window gets a border for resizing under i3, outside the
 * bounds that were asked for, unless it is translucent. The pages paint their own background.
 */
export const BARE_WINDOW: BrowserWindowConstructorOptions = {
  show: false,
  frame: false,
  transparent: true,
  hasShadow: false,
  roundedCorners: false,
};
