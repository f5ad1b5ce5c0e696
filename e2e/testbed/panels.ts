import { dirname } from 'node:path';
import type { Locator, Page } from '@playwright/test';
import { until, type Bar, type Desktop } from '.';
import { hasClosed, middle, openPopup } from './screen';

/** Opens a block's popover with a real click, and waits until it has the keyboard. */
export async function openPopover(bar: Bar, blockName: string): Promise<Locator> {
  await bar.click((await bar.page()).locator(`.block[data-name=${blockName}]`));
  return openPopup(bar);
}

export async function closePopover(desktop: Desktop, popover: Locator): Promise<void> {
  // Off the bar, or a tooltip follows.
  await desktop.movePointer(0, 300);
  await desktop.key('Escape');
  await until('the popover to close', () => hasClosed(popover));
}

export async function openDashboard(bar: Bar): Promise<Page> {
  await bar.click((await bar.page()).getByRole('button', { name: 'Dashboard' }));
  const page = await bar.pageWith('.dashboard .panel');
  await until('the dashboard to take the keyboard', () => bar.hasKeyboard(page));
  return page;
}

/** Types a text with real keys, and then one more key. */
export async function enter(desktop: Desktop, text: string, key = 'Return'): Promise<void> {
  await (desktop.env.SWAYSOCK ? (desktop as any).type(text) : desktop.run('xdotool', 'type', text));
  await desktop.key(key);
}

/** Moves the real pointer onto an element. */
export async function pointAt(bar: Bar, desktop: Desktop, element: Locator): Promise<void> {
  await desktop.movePointer(...middle(await bar.screenArea(element)));
}

/** Compiles a locale such as `is_IS` as UTF-8, and gives the folder for `LOCPATH`. */
export async function installLocale(desktop: Desktop, name: string): Promise<string> {
  const folder = dirname(desktop.write('locales/README', ''));
  await desktop.run('localedef', '-i', name, '-f', 'UTF-8', `${folder}/${name}.UTF-8`);
  return folder;
}
