import { BLUE, findColor, GREEN, RED, shown } from '../testbed/screen';
import { expect, test } from '../fixtures';
import { focusedWorkspace, workspaceButton } from '../workspaces';
import { configWith } from './stage';

test.use({
  desktopOptions: { i3Config: 'mode "<resize>" {\n bindsym Escape mode default\n}' },
});

test('formats draw the buttons, the mode and the title bare, as high as the bar', async ({
  desktop,
  launchBar,
}) => {
  const config = configWith(`height = 30
workspace_strip = "number"
workspace_labels = { 2 = "globe" }
workspace_format = " {label} "
workspace_format_focused = "{span background=${RED} bottom_line=#ff00ff bottom_line_size=2} {number}={label} {end}"
workspace_separator = "|"
mode_format = "{span background=${BLUE}} {mode} {end}"
title_format = "{span background=${GREEN}} {title} {end}"
title_format_empty = "Desktop"`);
  await desktop.i3('workspace "1:{end}"');
  await desktop.openWindow('<b>{title}</b>');
  const bar = await launchBar({ config });
  const page = await bar.page();
  await expect(page.locator('.title')).toHaveText('<b>{title}</b>');
  await expect(page.locator('.workspaces')).toHaveText('1={end}');
  await desktop.i3('mode "<resize>"');
  await expect(page.locator('.mode')).toHaveText('<resize>');
  for (const color of [GREEN, BLUE]) expect(await shown(desktop, color)).toMatchObject({ y: 0, height: 30 });
  const { x, width } = await bar.screenArea(workspaceButton(page, '1:{end}'));
  expect(await findColor(desktop, RED)).toEqual({ x, y: 0, width, height: 28 });
  expect(await findColor(desktop, '#ff00ff')).toEqual({ x, y: 28, width, height: 2 });

  await desktop.i3('workspace 2');
  await expect(page.locator('.title')).toHaveText('Desktop');
  await expect(page.locator('.workspace-separator')).toHaveText('|');
  await expect(workspaceButton(page, '2').locator('svg.icon circle')).toBeVisible();
  await bar.click(workspaceButton(page, '1:{end}'));
  await expect.poll(() => focusedWorkspace(desktop)).toBe('1:{end}');
});

test('the wheel can be kept to the buttons, reversed and wrapped, and clicks turned off', async ({
  desktop,
  launchBar,
}) => {
  for (const name of ['1', '2', '3']) {
    await desktop.i3(`workspace ${name}`);
    await desktop.openWindow(name);
  }
  const config = configWith(`workspace_click = false
workspace_scroll = "buttons"
workspace_scroll_reverse = true
workspace_scroll_wrap = true`);
  const bar = await launchBar({ config });
  const page = await bar.page();
  // Had either of the first two counted, the third would not lead from 3 to 1.
  await bar.click(workspaceButton(page, '1'));
  await bar.click(page.locator('.title'), 4);
  await bar.click(workspaceButton(page, '2'), 4);
  await expect(workspaceButton(page, '1')).toHaveAttribute('data-state', 'focused');
  await bar.click(workspaceButton(page, '2'), 5);
  await expect.poll(() => focusedWorkspace(desktop)).toBe('3');
});
