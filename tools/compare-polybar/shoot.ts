import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { signalAll, until, type Desktop, type Rectangle } from '../../e2e/testbed';
import { SCREEN } from './stage';

/** Both bars need a second reading before they know the CPU's load. */
const SETTLE_MS = 2200;

export interface Shot {
  /** Where the bar's window was. */
  window: Rectangle;
  log: string;
}

/** Runs a bar, saves the whole screen, and ends the bar with all that it has started. */
export async function shoot(desktop: Desktop, command: readonly string[], picture: string): Promise<Shot> {
  const [program = '', ...args] = command;
  const before = new Set(desktop.processes().map(({ pid }) => pid));
  const started = (): ReturnType<Desktop['processes']> =>
    desktop.processes().filter(({ pid }) => !before.has(pid));
  const logStart = desktop.log().length;
  const log = (): string => desktop.log().slice(logStart);
  const child = desktop.spawn(program, args);
  await once(child, 'spawn');
  try {
    const find = async (): Promise<Rectangle | undefined> => {
      const ids = await desktop.run('xdotool', 'search', '--onlyvisible', '--class', program);
      const windows = await Promise.all(ids.split('\n').map((id) => desktop.geometry(Number(id))));
      return windows.toSorted((a, b) => b.width - a.width)[0];
    };
    await until(`the window of ${program}`, async () => child.exitCode !== null || (await find()));
    if (child.exitCode !== null) throw new Error(`${program} ended:\n${log()}`);
    await sleep(SETTLE_MS);
    const window = (await find()) ?? { x: 0, y: 0, ...SCREEN };
    await desktop.screenshot(picture);
    return { window, log: log() };
  } finally {
    signalAll(started(), 'SIGKILL');
    await until(`${program} to end`, () => started().length === 0);
  }
}

/** The strip of the screen that holds both windows, with a little of the wallpaper, as an ImageMagick geometry. */
export function stripOf(windows: readonly Rectangle[]): string {
  const top = Math.max(Math.min(...windows.map(({ y }) => y)) - 4, 0);
  const bottom = Math.min(Math.max(...windows.map(({ y, height }) => y + height)) + 4, SCREEN.height);
  return `${SCREEN.width}x${bottom - top}+0+${top}`;
}
