// Preloaded into the soak test's Lintels, which collect their garbage at SIGWINCH. V8 lets it pile up for ten minutes
// and more, which both looks like a leak and hides one.
const { setFlagsFromString } = require('node:v8');
const { runInNewContext } = require('node:vm');

delete process.env.NODE_OPTIONS;
setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

process.on('SIGWINCH', async () => {
  collect();
  for (const page of process.versions.electron ? require('electron').webContents.getAllWebContents() : []) {
    page.debugger.attach();
    await page.debugger.sendCommand('HeapProfiler.collectGarbage');
    page.debugger.detach();
  }
});
