import { app, Menu } from 'electron';
import { LAUNCH_VARIABLE, type Launch } from './launch';
import { Lifetime } from './lifetime';
import { lockDownPages } from './pages';
import { openScratchProfile } from './profile';
import { start } from './start';

const launch = JSON.parse(process.env[LAUNCH_VARIABLE] ?? '{"face":"bar"}') as Launch;
delete process.env[LAUNCH_VARIABLE];

// Only this process takes the name, so `pkill -USR1 lintel` reaches none of Chromium's helpers.
process.title = 'lintel';
// Without a handler, SIGUSR1 would open Node's debugger while the bar starts.
for (const signal of ['SIGUSR1', 'SIGUSR2'] as const) process.on(signal, () => {});
app.setName('lintel');
Menu.setApplicationMenu(null);

const lifetime = new Lifetime(launch);
lifetime.atEnd(openScratchProfile());
app
  .whenReady()
  .then(() => {
    lifetime.endOnSignals();
    lockDownPages(launch.devServerUrl);
    return start(launch, lifetime);
  })
  .catch((error: unknown) => lifetime.fail(error));
