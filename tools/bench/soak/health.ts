import { isDeepStrictEqual } from 'node:util';
import { processTree, until, type Dock, type ProcessEntry } from '../../../e2e/testbed';
import type { Scene } from './scene';

const SERVICES = ['Xvfb', 'i3', 'sway', 'swaybg', 'wtype', 'dbus-daemon', 'pulseaudio', 'dunst', 'python3'];

/** Throws unless every bar is in its place and painting, and the status line is printing. */
export async function checkHealth(scene: Scene): Promise<void> {
  const { desktop, monitors } = scene;
  const wanted = [
    ...monitors.map(({ name, width }) => `${name} top ${width}`),
    `L bottom ${monitors[0]?.width}`,
  ];
  await until(`exactly these bars: ${wanted.join(', ')}`, async () => {
    const docks = (await desktop.docks()).filter(({ windowClass }) => windowClass === 'lintel');
    const found = docks.map(({ output, edge, width }) => `${output} ${edge} ${width}`);
    return found.toSorted().join() === wanted.toSorted().join();
  });
  const { lineCount } = scene;
  await Promise.all((await desktop.docks()).map((bar) => waitForPaint(scene, bar)));
  await until('a new status line', () => scene.lineCount > lineCount);
  await scene.seeInLine('time', /^\d\d:\d\d:\d\d$/);
}

async function waitForPaint({ desktop }: Scene, bar: Dock): Promise<void> {
  const before = await desktop.readPixels(bar);
  const hasChanged = async (): Promise<boolean> => !isDeepStrictEqual(await desktop.readPixels(bar), before);
  await until(`the ${bar.edge} bar on ${bar.output} to paint`, hasChanged);
}

/** What runs on the desktop and belongs neither to it nor to a Lintel that should be running. */
function orphans(scene: Scene): ProcessEntry[] {
  const all = scene.desktop.processes();
  const newestOfI3 = dockOfI3(scene);
  const hasI3 = all.some(({ name }) => name === scene.display.windowManager);
  const parentOf = (child?: ProcessEntry): ProcessEntry | undefined =>
    all.find(({ pid }) => pid === child?.parentPid);
  const supervisor = parentOf(newestOfI3);
  // i3 starts its bar through a shell, which may stay as its parent.
  const shell = parentOf(supervisor);
  const roots = [scene.dock.pid, scene.status.pid, scene.network.pid, hasI3 && (shell ?? supervisor)?.pid];
  const owned = new Set(roots.flatMap((root) => (root ? processTree(root) : [])).map(({ pid }) => pid));
  return all.filter(({ pid, name }) => !owned.has(pid) && !SERVICES.includes(name));
}

export function dockOfI3({ desktop, dock, status }: Scene): ProcessEntry | undefined {
  return desktop
    .processes('lintel')
    .findLast(({ pid, parentPid }) => parentPid !== dock.pid && pid !== status.pid);
}

/** A process that is on its way out is given time to go. */
export async function checkForOrphans(scene: Scene): Promise<void> {
  await until('orphans to end', () => orphans(scene).length === 0).catch(() => {
    const left = orphans(scene).map(({ pid, commandLine }) => `${pid} ${commandLine.slice(0, 100)}`);
    throw new Error(`orphans:\n${left.join('\n')}`);
  });
}
