import { Desktop, type DesktopOptions, type Monitor } from '../../../e2e/testbed';
import { boxOf } from '../../../e2e/testbed/pixels';
import { setMonitors } from '../../../e2e/testbed/services';
import { SwayDesktop } from '../../../e2e/testbed/sway-desktop';
import { POPUP_COLORS } from './beacons';

export type Shown = 'tooltip' | 'popup' | 'dashboard';

/** What a soak does differently under i3 and under sway. */
export interface Display {
  desktop: Desktop | SwayDesktop;
  /** The names of its processes. The first draws the screen, and the second starts a bar. */
  server: string;
  windowManager: string;
  /** The command after which the window manager starts its bars anew. */
  restart: string;
  /** The window manager's name for a monitor. */
  outputOf(monitor: string): string;
  /** A terminal, as the words before its shell command. */
  terminal: [program: string, ...args: string[]];
  locker: [program: string, ...args: string[]];
  setMonitors(monitors: readonly Monitor[]): Promise<void>;
  /** The sets of monitors to go through. */
  churn(left: Monitor, right: Monitor): Monitor[][];
  setLayout(code: string): Promise<unknown>;
  shows(what: Shown): Promise<boolean>;
  hasPopupTheKeys(): Promise<boolean>;
  /** How many windows the server has. */
  windowCount(): Promise<number>;
}

export async function startI3(options: DesktopOptions): Promise<Display> {
  const desktop = await Desktop.start(options);
  const tree = (): Promise<string> => desktop.run('xwininfo', '-root', '-tree');
  return {
    desktop,
    server: 'Xvfb',
    windowManager: 'i3',
    restart: 'restart',
    outputOf: (monitor) => monitor,
    terminal: ['xterm', '-e', 'sh', '-c'],
    locker: ['i3lock', '--nofork'],
    setMonitors: (monitors) => setMonitors(desktop, monitors),
    churn: (left, right) => [[left], [left, { ...right, width: 1024 }], [left, right]],
    setLayout: (code) => desktop.run('setxkbmap', code),
    // A spare popup waits beside the screen.
    async shows(what) {
      const found = (await tree()).matchAll(new RegExp(`(0x\\w+) "Lintel ${what}"`, 'g'));
      const places = await Promise.all([...found].map(([, id]) => desktop.geometry(Number(id))));
      return places.some(({ visible, x }) => visible && x >= 0);
    },
    hasPopupTheKeys: async () =>
      (await desktop.run('xdotool', 'getwindowfocus', '-f', 'getwindowname')) === 'Lintel popup',
    windowCount: async () => (await tree()).match(/^ +0x/gm)?.length ?? 0,
  };
}

export async function startSway(options: DesktopOptions): Promise<Display> {
  const desktop = await SwayDesktop.open(options);
  const outputOf = (monitor: string): string => desktop.outputNames.get(monitor) ?? monitor;
  const shows = async (what: Shown): Promise<boolean> =>
    what === 'dashboard'
      ? (await desktop.windows()).some(({ app_id }) => app_id === 'lintel')
      : boxOf(await desktop.shot(), POPUP_COLORS[what]) !== undefined;
  return {
    desktop,
    server: 'sway',
    windowManager: 'sway',
    restart: 'reload',
    outputOf,
    terminal: ['foot', 'sh', '-c'],
    locker: ['swaylock'],
    async setMonitors(monitors) {
      for (const { name, width, height } of monitors)
        await desktop.i3(`output ${outputOf(name)} mode ${width}x${height}`);
    },
    // A headless output cannot be taken away.
    churn: (left, right) => [
      [left, { ...right, width: 1024 }],
      [left, right],
    ],
    setLayout: (code) => desktop.i3(`input type:keyboard xkb_layout ${code}`),
    shows,
    // sway gives them to a popup as it appears.
    hasPopupTheKeys: () => shows('popup'),
    windowCount: async () => (await desktop.windows()).length,
  };
}
