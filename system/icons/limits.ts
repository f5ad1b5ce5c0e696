/** The largest icon that is drawn. docs/troubleshooting.md lists these. */
export const MAX_ICON_SIDE_PX = 1024;
export const MAX_ICON_FILE_BYTES = 1024 * 1024;
