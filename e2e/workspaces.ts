import type { Page } from '@playwright/test';
import type { Desktop } from './testbed';

/** A workspace name as i3's commands, and CSS selectors, take it. */
export const quoted = (name: string) => JSON.stringify(name);

export const workspaceButton = (page: Page, name: string) =>
  page.locator(`.workspace[data-workspace=${quoted(name)}]`);

export async function focusedWorkspace(desktop: Desktop) {
  const workspaces = await desktop.i3Query<{ name: string; focused: boolean }[]>('get_workspaces');
  return workspaces.find(({ focused }) => focused)?.name;
}

/** A `bar {}` block whose bar the test starts itself, with `barId: 'main'`. */
export const barBlock = (settings = '') => `bar {\n id main\n i3bar_command true\n${settings}\n}`;
