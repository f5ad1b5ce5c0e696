/** What a tray item may ask of Lintel. docs/troubleshooting.md lists the main ones. */
export const MAX_ITEMS = 64;
export const MAX_MENU_ICON_BYTES = 64 * 1024;
export const MAX_MENU_DEPTH = 8;
export const MAX_MENU_ENTRIES = 1000;
export const MAX_LABEL_CHARS = 200;
export const MAX_TOOLTIP_CHARS = 1000;
