import { lstatSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';

/** Makes the folder `PREFIX-DISPLAY`, which the Lintels on this display share. Only the user can enter it. */
export function runtimeFolderOfDisplay(prefix: string): string {
  const uid = process.getuid?.();
  const { XDG_RUNTIME_DIR, DISPLAY = '' } = process.env;
  // node:os takes time to load.
  const folder = XDG_RUNTIME_DIR
    ? join(XDG_RUNTIME_DIR, 'lintel')
    : join(process.getBuiltinModule('node:os').tmpdir(), `lintel-${uid}`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  // In /tmp, another user may have made it first.
  const found = lstatSync(folder);
  if (!found.isDirectory() || found.uid !== uid || (found.mode & 0o077) !== 0) {
    throw new Error(`${folder} must be a folder that only you can enter; remove it`);
  }
  const ofDisplay = join(folder, `${prefix}-${DISPLAY.replace(/\.0$/, '').replaceAll(/[^\w.]/g, '')}`);
  mkdirSync(ofDisplay, { recursive: true, mode: 0o700 });
  return ofDisplay;
}
