import { startPulseAudio, TWO_MONITORS } from './testbed';
import { expect, test } from './fixtures';
import { focusedWorkspace, quoted, workspaceButton } from './workspaces';

test.use({
  desktopOptions: {
    monitors: TWO_MONITORS,
    i3Config:
      'workspace_auto_back_and_forth yes\nfocus_follows_mouse no\nmode "resize" {\n bindsym Escape mode default\n}',
  },
});

for (const position of ['top', 'bottom']) {
  test(`docks at the ${position} of both outputs, and tiled windows keep clear`, async ({
    desktop,
    launchBar,
  }) => {
    await launchBar({ config: `[bar]\nposition = "${position}"` });
    const y = position === 'top' ? 0 : 1080 - 28;
    const dock = { edge: position, windowClass: 'lintel', y, width: 1920, height: 28 };
    await expect
      .poll(() => desktop.docks())
      .toMatchObject([
        { ...dock, output: 'L', x: 0 },
        { ...dock, output: 'R', x: 1920 },
      ]);

    for (const { output, window, x } of await desktop.docks()) {
      const hints = await desktop.run(
        'xprop',
        '-id',
        `${window}`,
        '_NET_WM_WINDOW_TYPE',
        '_NET_WM_STRUT_PARTIAL',
      );
      const strut =
        position === 'top'
          ? `28, 0, 0, 0, 0, 0, ${x}, ${x + 1919}, 0, 0`
          : `0, 28, 0, 0, 0, 0, 0, 0, ${x}, ${x + 1919}`;
      expect(hints).toContain('= _NET_WM_WINDOW_TYPE_DOCK');
      expect(hints).toContain(`= 0, 0, ${strut}`);

      await desktop.i3(`focus output ${output}`);
      const tiled = await desktop.geometry(await desktop.openWindow());
      expect(tiled.y >= y + 28 || tiled.y + tiled.height <= y).toBe(true);
    }
    expect(
      desktop.processes().filter(({ commandLine }) => commandLine.includes('--type=renderer')),
    ).toHaveLength(1);
  });
}

test('a real click reaches exactly the workspace, whatever its name', async ({ desktop, launchBar }) => {
  const names = [
    '1: web',
    '1:2:3',
    'a "b"',
    'x;y',
    'a,b',
    'back\\slash',
    'next',
    '🎵',
    'end\\',
    'number 3',
    '<b>&amp;',
    'x"; exec touch ~/ran; "',
  ];
  await desktop.i3('focus output L');
  for (const name of names) {
    await desktop.i3(`workspace --no-auto-back-and-forth ${quoted(name)}`);
    await desktop.openWindow();
  }
  const bar = await launchBar();
  const page = await bar.page('L');

  for (const name of names) {
    const button = workspaceButton(page, name);
    await expect(button).toHaveText(name);
    await bar.click(button);
    await expect.poll(() => focusedWorkspace(desktop)).toBe(name);
    await expect(button).toHaveAttribute('data-state', 'focused');
  }

  // With workspace_auto_back_and_forth, a second click must stay. The scroll after it shows where it left us.
  await bar.click(workspaceButton(page, 'a,b'));
  await bar.click(workspaceButton(page, 'a,b'));
  await bar.click(workspaceButton(page, 'a,b'), 5);
  await expect.poll(() => focusedWorkspace(desktop)).toBe('back\\slash');
  await expect(desktop.run('ls', 'ran')).rejects.toThrow();
});

test('shows each output its own workspaces, their states, the mode and the title', async ({
  desktop,
  launchBar,
}) => {
  const bar = await launchBar();
  const [left, right] = [await bar.page('L'), await bar.page('R')];
  await desktop.i3('focus output L');
  const mail = await desktop.openWindow('mail');
  await desktop.i3('workspace 5');
  const editor = await desktop.openWindow('<img src=x> & "notes"');

  await expect(left.locator('.workspace')).toHaveText(['1', '5']);
  await expect(right.locator('.workspace')).toHaveText(['2']);
  await expect(workspaceButton(left, '1')).toHaveAttribute('data-state', 'inactive');
  await expect(workspaceButton(right, '2')).toHaveAttribute('data-state', 'visible');
  await expect(left.locator('.title')).toHaveText('<img src=x> & "notes"');
  await expect(right.locator('.title')).toBeEmpty();

  await desktop.run('xdotool', 'set_window', '--urgency', '1', `${mail}`);
  await expect(workspaceButton(left, '1')).toHaveAttribute('data-urgent');

  await desktop.i3('mode resize');
  await expect(left.locator('.mode')).toHaveText('resize');
  await desktop.i3('mode default');
  await expect(left.locator('.mode')).toHaveCount(0);

  await desktop.run(
    'sh',
    '-c',
    `xprop -id ${editor} -f _NET_WM_NAME 8u -set _NET_WM_NAME "$(printf 'renamed')"`,
  );
  await expect(left.locator('.title')).toHaveText('renamed');
  await desktop.i3('kill');
  await expect(left.locator('.title')).toBeEmpty();
});

test('scrolling steps through one output, and the corner of the screen hits the first button', async ({
  desktop,
  launchBar,
}) => {
  await desktop.i3('focus output L');
  for (const name of ['1', '3', '4']) {
    await desktop.i3(`workspace --no-auto-back-and-forth ${name}`);
    await desktop.openWindow();
  }
  const bar = await launchBar();
  await expect((await bar.page('L')).locator('.workspace')).toHaveCount(3);
  await expect.poll(() => desktop.docks()).toHaveLength(2);

  for (const [button, expected] of [
    [4, '3'],
    [4, '1'],
    [5, '3'],
    [5, '4'],
  ] as const) {
    await desktop.click(900, 10, button);
    await expect(workspaceButton(await bar.page('L'), expected)).toHaveAttribute('data-state', 'focused');
  }
  await desktop.click(900, 10, 5);
  await desktop.click(0, 0);
  await expect.poll(() => focusedWorkspace(desktop)).toBe('1');
});

test('follows and changes the real volume, without taking the focus', async ({ desktop, launchBar }) => {
  await startPulseAudio(desktop);
  const window = await desktop.openWindow();
  const bar = await launchBar();
  const volume = (await bar.page('R')).locator('.block[data-name=volume]');

  await desktop.run('pactl', 'set-sink-volume', '@DEFAULT_SINK@', '37%');
  await expect(volume).toHaveText('37%');
  await bar.click(volume, 4);
  await expect.poll(() => desktop.run('pactl', 'get-sink-volume', '@DEFAULT_SINK@')).toContain(' 42%');
  await bar.click(volume, 5);
  await expect(volume).toHaveText('37%');
  await bar.click(volume, 3);
  await expect.poll(() => desktop.run('pactl', 'get-sink-mute', '@DEFAULT_SINK@')).toContain('yes');
  await expect(volume).toHaveAttribute('data-icon', 'volume-muted');
  expect(Number(await desktop.run('xdotool', 'getwindowfocus'))).toBe(window);
});
