// Preloaded into the soak test's Lintels, which collect their garbage at SIGWINCH. V8 lets it pile up for ten minutes
// and more, which both looks like a leak and hides one. What is left in their heaps goes into a file.
const { writeFileSync } = require('node:fs');
const { setFlagsFromString } = require('node:v8');
const { runInNewContext } = require('node:vm');

delete process.env.NODE_OPTIONS;
setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

process.on('SIGWINCH', async () => {
  collect();
  const own = process.memoryUsage().heapUsed;
  const heapByRenderer = new Map();
  for (const page of process.versions.electron ? require('electron').webContents.getAllWebContents() : []) {
    page.debugger.attach();
    await page.debugger.sendCommand('HeapProfiler.collectGarbage');
    const { usedSize } = await page.debugger.sendCommand('Runtime.getHeapUsage');
    heapByRenderer.set(page.getOSProcessId(), usedSize);
    page.debugger.detach();
  }
  const pages = [...heapByRenderer.values()].reduce((total, bytes) => total + bytes, 0);
  writeFileSync(`${process.env.XDG_RUNTIME_DIR}/heap-${process.pid}`, JSON.stringify({ own, pages }));
});
