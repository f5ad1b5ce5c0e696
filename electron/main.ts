import { app, Menu } from 'electron';
import { spawnAsChildrenOf } from '../system/shell/spawn';
import { takeName } from '../system/shell/take-name';
import { LAUNCH_VARIABLE, type Launch } from './launch';
import { Lifetime } from './lifetime';
import { lockDownPages } from './pages';
import { openScratchProfile } from './profile';
import { start } from './start';
import { warn } from '../system/warn';

const launch = JSON.parse(process.env[LAUNCH_VARIABLE] ?? '{"face":"bar"}') as Launch;
delete process.env[LAUNCH_VARIABLE];

try {
  if (launch.supervisorPid !== undefined) spawnAsChildrenOf(launch.supervisorPid);
} catch (error) {
  warn(`commands get Electron's environment, not yours: ${(error as Error).message}`);
}

// GTK would load the OpenGL driver only to list its visuals, which with Mesa costs 30 MB for good.
const usersGdkGl = process.env['GDK_GL'];
process.env['GDK_GL'] ??= 'disable';
app.setName('lintel');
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
