import { once } from 'node:events';
import { createConnection, createServer } from 'node:net';
import { join } from 'node:path';
import type { Locator } from '@playwright/test';
import { FrameDecoder } from '../../system/i3/framing';
import { REQUEST_TYPES } from '../../system/i3/protocol';
import type { Desktop } from '../testbed';
import { BLUE, GREEN, RED } from '../testbed/screen';
import { until } from '../testbed/until';

export const configWith = (options: string) =>
  `[bar]\ntheme = "dark"\n${options}\n[[block]]\ntype = "time"\nformat = "noon"\n`;

/** The files of three installed programs, whose icons are squares of one colour. */
export const PROGRAMS: Record<string, string> = Object.fromEntries(
  Object.entries({ Red: RED, Green: GREEN, Blue: BLUE }).flatMap(([name, color]) => [
    [`.local/share/applications/org.example.${name}.desktop`, `[Desktop Entry]\nIcon=test-${name}\n`],
    [
      `.local/share/icons/hicolor/scalable/apps/test-${name}.svg`,
      `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0h1v1H0z" fill="${color}"/></svg>`,
    ],
  ]),
);

/** Opens a window of a class, and gives its X id. */
export async function open(desktop: Desktop, name: string, title = name, command = 'exec sleep infinity') {
  const { pid } = desktop.spawn('xterm', [
    '-class',
    name,
    '-name',
    name,
    '-T',
    title,
    '-e',
    'sh',
    '-c',
    command,
  ]);
  const search = () => desktop.run('xdotool', 'search', '--onlyvisible', '--pid', `${pid}`);
  return parseInt(await until(`a window of ${name}`, search));
}

/** The colours of the installed icons in an element, with `own` for a window's own and `none` for the stand-in. */
export function iconsIn(element: Locator): Promise<string[]> {
  return element.locator('.program-icon:visible').evaluateAll((icons) =>
    icons.map((icon) => {
      const [, data] = icon.getAttribute('src')?.split(',') ?? [];
      return data ? (/fill="(.*?)"/.exec(atob(data))?.[1] ?? 'own') : 'none';
    }),
  );
}

/** A socket that passes everything on to i3, and counts the connections and the requests for the tree. */
export async function countingSocket(desktop: Desktop) {
  const counts = { path: join(desktop.home, 'run/counting.sock'), trees: 0, connections: 0 };
  const server = createServer((client) => {
    const [i3, decoder] = [createConnection(desktop.i3Socket), new FrameDecoder()];
    counts.connections++;
    client.on('data', (chunk: Buffer) => {
      for (const { type } of decoder.push(chunk)) if (type === REQUEST_TYPES.tree) counts.trees++;
    });
    client.on('close', () => counts.connections--);
    client.on('error', () => i3.destroy());
    i3.on('error', () => client.destroy());
    client.pipe(i3).pipe(client);
  });
  await once(server.unref().listen(counts.path), 'listening');
  return counts;
}
