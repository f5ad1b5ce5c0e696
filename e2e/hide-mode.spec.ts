import { statSync } from 'node:fs';
import { join } from 'node:path';
import { startPulseAudio } from './testbed';
import { expect, test } from './fixtures';
import { barBlock } from './workspaces';

const MODE = 'mode "resize" {\n bindsym Escape mode default\n}\n';
const SECONDS = '[[block]]\ntype = "time"\nformat = "%s"\n[[block]]\ntype = "volume"';

test.use({ desktopOptions: { i3Config: MODE + barBlock('mode hide\nmodifier Mod1') } });

/** Whether any bar is on screen. The windows are made anew when the mode changes, so they are looked up each time. */
const onScreen = (desktop) => () =>
  desktop.run('xdotool', 'search', '--onlyvisible', '--name', '^Lintel on').then(
    () => true,
    () => false,
  );

test('a hidden bar appears for the modifier, urgency, a binding mode and hidden_state', async ({
  desktop,
  launchBar,
}) => {
  const mail = await desktop.openWindow();
  const bar = await launchBar({ barId: 'main' });
  const window = await bar.windowId(await bar.page());
  const tiled = await desktop.geometry(mail);

  await desktop.key('alt', 'keydown');
  await expect
    .poll(() => desktop.geometry(window))
    .toEqual({ x: 0, y: 740, width: 1366, height: 28, visible: true });
  expect(await desktop.docks()).toEqual([]);
  expect(await desktop.geometry(mail)).toEqual(tiled);
  await desktop.key('alt', 'keyup');
  await expect.poll(onScreen(desktop)).toBe(false);

  await desktop.i3('workspace 2');
  for (const [show, hide] of [
    [() => desktop.run('xdotool', 'set_window', '--urgency', '1', `${mail}`), 'workspace 1'],
    [() => desktop.i3('mode resize'), 'mode default'],
    [() => desktop.i3('bar hidden_state show'), 'bar hidden_state hide'],
  ] as const) {
    await show();
    await expect.poll(onScreen(desktop)).toBe(true);
    await desktop.i3(hide);
    await expect.poll(onScreen(desktop)).toBe(false);
  }
});

test('the mode changes while it runs, and an invisible bar stays away', async ({ desktop, launchBar }) => {
  await launchBar({ barId: 'main' });
  await desktop.i3('bar mode dock');
  await expect.poll(() => desktop.docks()).toHaveLength(1);

  await desktop.i3('bar mode invisible');
  await expect.poll(onScreen(desktop)).toBe(false);
  await desktop.i3('mode resize');
  await desktop.key('alt', 'keydown');
  await desktop.lintel('msg', 'refresh');
  expect(await onScreen(desktop)()).toBe(false);

  await desktop.i3('bar mode hide');
  await expect.poll(onScreen(desktop)).toBe(true);
  expect(await desktop.docks()).toEqual([]);
});

test('a hidden bar draws nothing, and is current when it appears', async ({ desktop, launchBar }) => {
  await startPulseAudio(desktop);
  const bar = await launchBar({ barId: 'main', config: SECONDS });
  const page = await bar.page();
  await desktop.key('alt', 'keydown');
  await expect(page.locator('.block[data-name=volume]')).toHaveText('100%');
  await desktop.key('alt', 'keyup');
  await expect.poll(onScreen(desktop)).toBe(false);

  const hidden = await page.locator('.bar').innerHTML();
  const second = Math.floor(Date.now() / 1000);
  await desktop.run('pactl', 'set-sink-volume', '@DEFAULT_SINK@', '20%');
  await desktop.i3('workspace 7');
  await expect.poll(() => Date.now() / 1000).toBeGreaterThan(second + 3);
  expect(await page.locator('.bar').innerHTML()).toBe(hidden);

  await desktop.key('alt', 'keydown');
  await expect(page.locator('.block[data-name=volume]')).toHaveText('20%');
  await expect(page.locator('.workspace')).toHaveText('7');
  expect(Number(await page.locator('.block[data-name=time]').textContent())).toBeGreaterThanOrEqual(
    second + 3,
  );
});

test('lintel msg shows, hides, toggles and refreshes, over a private socket', async ({
  desktop,
  launchBar,
}) => {
  const note = desktop.write('note', 'one');
  const bar = await launchBar({
    config: `[[block]]\ntype = "read_file"\npath = "${note}"\nformat = "%content"\ninterval = 86400`,
  });
  const block = (await bar.page()).locator('.block');
  await expect(block).toHaveText('one');

  for (const [verb, docks] of [
    ['hide', 0],
    ['show', 1],
    ['toggle', 0],
    ['toggle', 1],
  ] as const) {
    expect(await desktop.lintel('msg', verb)).toMatchObject({ status: 0 });
    await expect.poll(() => desktop.docks()).toHaveLength(docks);
  }
  expect(await desktop.docks()).toMatchObject([{ windowClass: 'lintel', edge: 'top', height: 28 }]);

  for (const [text, words] of [
    ['two', ['refresh', 'read_file']],
    ['three', ['refresh']],
    ['four', ['reload']],
  ] as const) {
    desktop.write('note', text);
    await desktop.lintel('msg', ...words);
    await expect(block).toHaveText(text);
  }
  expect(await desktop.lintel('msg', 'refresh', 'nothing')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no block is named "nothing"'),
  });
  expect(statSync(join(desktop.env.XDG_RUNTIME_DIR!, 'lintel')).mode & 0o777).toBe(0o700);
});
