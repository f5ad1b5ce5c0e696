// `npm run dev`: the bar in a throwaway i3, with the renderer served by Vite so that edits show at once.
import { resolve } from 'node:path';
import { createServer, type Plugin } from 'vite';
import { findRuntime } from '../cli/runtime/find';
import type { Desktop } from '../e2e/testbed';
import { electronFlags, LAUNCH_VARIABLE, type Launch } from '../electron/launch';
import { keepOpen, openShowroom } from './showroom';

/** Hot reload needs inline scripts and a socket, which the pages' content policy forbids. */
const withoutContentPolicy: Plugin = {
  name: 'without-content-policy',
  transformIndexHtml: (html) => html.replace(/<meta\s+http-equiv="Content-Security-Policy"[^>]*>/, ''),
};

let desktop: Desktop | undefined;

/** A component is swapped in place. A window takes its style sheets and stores once, so they need a new bar. */
const restartingTheBar: Plugin = {
  name: 'restarting-the-bar',
  async handleHotUpdate({ file, modules }) {
    if (file.endsWith('.tsx') || modules.length === 0) return modules;
    await desktop?.i3('restart');
    return [];
  },
};

const server = await createServer({
  plugins: [withoutContentPolicy, restartingTheBar],
  server: { host: '127.0.0.1' },
});
await server.listen();
try {
  const launch: Launch = { face: 'bar', barId: 'bar-0', devServerUrl: server.resolvedUrls?.local[0] };
  const command = [
    findRuntime()?.path ?? 'electron',
    ...electronFlags(true),
    resolve('dist/electron/main.cjs'),
  ];
  desktop = await openShowroom(command, { [LAUNCH_VARIABLE]: JSON.stringify(launch) });
  console.log('Edits under renderer/ show by themselves. For any other edit, start this again.');
  await keepOpen(desktop);
} finally {
  await server.close();
}
