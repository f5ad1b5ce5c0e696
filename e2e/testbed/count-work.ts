import type { Bar } from './bar';

/** The frames that Chromium draws during `task`, in all of Lintel's windows, and how often Lintel opens a file. */
export async function countWork(bar: Bar, path: string, task: () => Promise<unknown>) {
  await bar.inMain(({ contentTracing }, counted) => {
    const fs = process.mainModule!.require('node:fs');
    const open = (fs.uncountedOpen ??= fs.openSync);
    fs.opened = 0;
    fs.openSync = (...args) => ((fs.opened += Number(args[0] === counted)), open(...args));
    return contentTracing.startRecording({ included_categories: ['viz'] });
  }, path);
  await task();
  return bar.inMain(async ({ contentTracing }) => {
    const fs = process.mainModule!.require('node:fs');
    const reads: number = fs.opened;
    const trace = await contentTracing.stopRecording(`${process.env.HOME}/trace.json`);
    const { traceEvents } = JSON.parse(fs.readFileSync(trace, 'utf8'));
    return { reads, frames: traceEvents.filter(({ name }) => name === 'Display::DrawAndSwap').length };
  });
}
