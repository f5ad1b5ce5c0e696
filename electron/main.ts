import { closeSync, existsSync, lstatSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { app, Menu } from 'electron';
import { spawnAsChildrenOf } from '../system/shell/spawn';
import { takeName } from '../system/shell/take-name';
import { DISPLAYS } from './display';
import { LAUNCH_VARIABLE, type Launch } from './launch';
import { Lifetime } from './lifetime';
import { lockDownPages } from './pages';
import { start } from './start';
import { warn } from '../system/warn';

/**
 * Chromium wants a profile, and by default would fill the folder that holds Lintel's config with it. Nothing in it
 * is worth keeping, and two bars cannot share one. Returns a function that removes it.
 */
function openScratchProfile(): () => void {
  const remove = (path: string): void => rmSync(path, { recursive: true, force: true });
  // Those of bars that were killed.
  for (const name of readdirSync(tmpdir())) {
    const [, pid] = /^lintel-profile-(\d+)-/.exec(name) ?? [];
    if (!pid || existsSync(`/proc/${pid}`)) continue;
    const path = join(tmpdir(), name);
    if (lstatSync(path, { throwIfNoEntry: false })?.uid === process.getuid?.()) remove(path);
  }
  const profile = mkdtempSync(join(tmpdir(), `lintel-profile-${process.pid}-`));
  app.setPath('userData', profile);
  return () => remove(profile);
}

const launch = JSON.parse(process.env[LAUNCH_VARIABLE] ?? '{"face":"bar"}') as Launch;
delete process.env[LAUNCH_VARIABLE];
// The programs that the bar opens must not inherit it.
if (launch.swaybarFd !== undefined) closeSync(launch.swaybarFd);

try {
  if (launch.supervisorPid !== undefined) spawnAsChildrenOf(launch.supervisorPid);
} catch (error) {
  warn(`commands get Electron's environment, not yours: ${(error as Error).message}`);
}

// GTK would load the OpenGL driver only to list its visuals, which with Mesa costs 30 MB for good.
const usersGdkGl = process.env['GDK_GL'];
process.env['GDK_GL'] ??= 'disable';
app.setName('lintel');
// It gives the dashboard its `app_id` under Wayland.
app.setDesktopName('lintel.desktop');
// Offscreen pages then come as bitmaps, also on a start without the tuning flags.
if (DISPLAYS[launch.display ?? 'x11'].isOffscreen) app.disableHardwareAcceleration();
Menu.setApplicationMenu(null);

const lifetime = new Lifetime(launch);
try {
  // Only this process takes the name, so `pkill -USR1 lintel` reaches none of Chromium's helpers.
  takeName();
  lifetime.atEnd(openScratchProfile());
} catch (error) {
  lifetime.fail(error);
}
app
  .whenReady()
  .then(() => {
    // GTK has started, and the programs that the bar opens must not inherit it.
    if (usersGdkGl === undefined) delete process.env['GDK_GL'];
    lifetime.endOnSignals();
    lockDownPages(launch.devServerUrl);
    return start(launch, lifetime);
  })
  .catch((error: unknown) => lifetime.fail(error));
