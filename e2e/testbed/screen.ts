import type { Locator } from '@playwright/test';
import { Bar, type BarOptions } from './bar';
import type { Desktop } from './desktop';
import { boxOf } from './pixels';
import type { Rectangle } from './services';
import { until } from './until';

export const [RED, GREEN, BLUE] = ['#ff0000', '#00ff00', '#0000ff'] as const;

/** A `bar {}` block for a Lintel that the test starts. */
export const barBlock = (settings = 'position top') =>
  `bar {\n id main\n i3bar_command true\n ${settings}\n}`;

/** A bar that never changes by itself. */
export const stillBar = (theme = 'dark') => ({
  barId: 'main',
  config: `[bar]\ntheme = "${theme}"\n[[block]]\ntype = "time"\nformat = "noon"\n`,
});

/** The box around the screen's pixels of one `#rrggbb` colour, if there are any. */
export async function findColor(desktop: Desktop, color: string): Promise<Rectangle | undefined> {
  return boxOf(await desktop.readPixels(), color);
}

export const middle = ({ x, y, width, height }: Rectangle): [number, number] => [
  x + width / 2,
  y + height / 2,
];

/** The X id of the window that has the keyboard. */
export async function keyboardFocus(desktop: Desktop): Promise<number> {
  return Number(await desktop.run('xdotool', 'getwindowfocus', '-f'));
}

/** Waits until a popup is on screen and has the keyboard. */
export async function openPopup(bar: Bar): Promise<Locator> {
  const page = await bar.pageWith('.popup');
  await until('the popup to take the keyboard', () => bar.hasKeyboard(page));
  return page.locator('.popup');
}

/** Whether the window or the frame that held an element has gone. */
export async function hasClosed(element: Locator): Promise<boolean> {
  const page = element.page();
  return page.isClosed() || (page.url().endsWith('#frames') && (await element.count().catch(() => 0)) === 0);
}

/** Lintel's windows of one type that are on the screen, as the X server has it. sway tells of none, so there the page gives their sizes. */
export async function floating(desktop: Desktop, kind: 'popup' | 'tooltip'): Promise<Rectangle[]> {
  if (desktop.env.SWAYSOCK) return (desktop as any).bar.framesWith(`.${kind}`);
  const tree = await desktop.run('xwininfo', '-root', '-children');
  const lines = tree.matchAll(new RegExp(`"Lintel ${kind}".* (\\d+)x(\\d+)\\+(\\d+)\\+(\\d+) `, 'g'));
  return [...lines].map(([, width, height, x, y]) => ({ x: +x!, y: +y!, width: +width!, height: +height! }));
}

/** Waits for a colour to show, and gives its place. */
export const shown = (desktop: Desktop, color: string) =>
  until(`${color} on screen`, () => findColor(desktop, color));

export async function hasWatcher(desktop: Desktop): Promise<boolean> {
  const call = ['--dest=org.freedesktop.DBus', '/', 'org.freedesktop.DBus.NameHasOwner'];
  const reply = await desktop.run(
    'dbus-send',
    '--print-reply',
    ...call,
    'string:org.kde.StatusNotifierWatcher',
  );
  return reply.endsWith('true');
}

/** Starts a still bar, and waits until its tray takes items. */
export async function launchTray(desktop: Desktop, options: BarOptions = stillBar()): Promise<Bar> {
  const bar = await Bar.launch(desktop, options);
  await until('the watcher', () => hasWatcher(desktop)).catch((error: Error) => {
    throw new Error(`${error.message}\n${bar.log()}`);
  });
  return bar;
}
