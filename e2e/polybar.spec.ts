import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { TWO_MONITORS, type Desktop } from './testbed';
import { BLUE, floating, GREEN, hasWatcher, middle, openPopup, RED, shown } from './testbed/screen';
import { expect, test } from './fixtures';
import { expectPixels, WALLPAPER } from './styles/scene';
import { drawDisc, startQt, startYad } from './tray/clients';

const [YELLOW, TERMINAL] = ['#ffff00', '#ffffff'];
const CONFIG = '.config/polybar/config.ini';
const text = (name: string, color: string) =>
  `[module/${name}]\ntype = custom/text\nlabel = ${name}\nformat-background = ${color}\nformat-padding = 2\nclick-left = touch ~/${name}\n`;
const has = (desktop: Desktop, name: string) => () => existsSync(join(desktop.home, name));

test.use({ desktopOptions: { monitors: TWO_MONITORS } });

test('a polybar config is drawn on every monitor, has popovers, and follows its includes', async ({
  desktop,
  launchBar,
}) => {
  await desktop.run('hsetroot', '-solid', WALLPAPER);
  await desktop.i3('focus output L; workspace 7');
  await desktop.openWindow('%{F#f00}a title');
  const include = (monitor: string) =>
    desktop.write(
      '.config/polybar/more.ini',
      `background-0 = #000\nbackground-1 = #123\nbackground-2 = #123\n${monitor}`,
    );
  include('');
  const configPath = desktop.write(
    CONFIG,
    `[bar/main]
include-file = more.ini
height = 24pt
width = 100%:-40
offset-x = 20
offset-y = 6
border-size = 2
border-color = ${GREEN}
border-left-color = ${BLUE}
line-size = 3
font-0 = DejaVu Sans Mono:size=12;2
font-1 = DejaVu Serif:size=9;0
separator = |
modules-left = i3 title
modules-center = date
modules-right = memory
click-right = touch ~/clicked
[module/i3]
type = internal/i3
pin-workspaces = true
label-focused = ws %name%
[module/title]
type = internal/xwindow
[module/date]
type = internal/date
date = 0123456789
format-underline = ${RED}
[module/memory]
type = internal/memory
label = %{T2}RAM%{T-}\ue123
`,
  );
  const bar = await launchBar({ configPath });
  const page = await bar.page();
  await expect(page.locator('.bar-left')).toHaveText('ws 7|%{F#f00}a title');
  await expect(page.locator('[data-name=memory]')).toHaveText('RAM');
  await expect(page.getByText('RAM')).toHaveCSS('font-family', /^"DejaVu Serif"/);
  await expect
    .poll(async () => (await desktop.docks()).map(({ output, height }) => [output, height]))
    .toEqual([
      ['L', 42],
      ['R', 42],
    ]);
  await expectPixels(
    desktop,
    [600, 5, WALLPAPER],
    [19, 20, WALLPAPER],
    [20, 20, BLUE],
    [600, 6, GREEN],
    [600, 8, '#010102'],
    [960, 36, '#112233'],
    [960, 37, RED],
    [960, 39, RED],
    [960, 40, GREEN],
  );
  // As in polybar, each character takes a whole number of pixels.
  const date = await bar.screenArea(page.locator('[data-name=date]'));
  expect([date.x, date.width]).toEqual([910, 100]);

  await desktop.click(600, 20, 3);
  await expect.poll(has(desktop, 'clicked')).toBe(true);
  await bar.click(page.locator('[data-name=memory]'));
  await expect(await openPopup(bar)).toContainText('Memory');
  await desktop.key('Escape');
  await expect.poll(() => floating(desktop, 'popup')).toEqual([]);

  const outputs = async () => (await desktop.docks()).map(({ output }) => output);
  include('monitor = gone\nmonitor-fallback = R');
  await expect.poll(outputs).toEqual(['R']);
  include('monitor = L\nmonitor-fallback = R');
  await expect.poll(outputs).toEqual(['L']);
});

test("the doctor's lines start several bars side by side, and each replaces only itself", async ({
  desktop,
}) => {
  const base = 'monitor = L\noverride-redirect = true\nwidth = 200';
  const path = desktop.write(
    CONFIG,
    `[bar/one]\n${base}\nmodules-left = red\n[bar/two]\n${base}\noffset-x = 300\nmodules-left = green\ntray-position = right\ntray-maxsize = 20\n` +
      text('red', RED) +
      text('green', GREEN),
  );
  const i3Config = desktop.writeI3Config('exec_always --no-startup-id ~/.config/polybar/launch.sh');
  const { stdout } = await desktop.lintel('doctor');
  expect(stdout).toContain(`in place of line 4 of ${i3Config}`);
  expect(stdout).not.toContain('i3bar_command');
  const lines = stdout.match(/exec_always .*/g)!;
  expect(lines).toEqual(
    ['one', 'two'].map((name) => `exec_always --no-startup-id lintel -c ${path} --bar ${name}`),
  );

  desktop.writeI3Config(lines.join('\n'));
  await desktop.i3('restart');
  const places = { red: await shown(desktop, RED), green: await shown(desktop, GREEN) };
  expect([places.red.x, places.green.x]).toEqual([0, 300]);
  for (const [name, place] of Object.entries(places)) {
    await desktop.click(...middle(place));
    await expect.poll(has(desktop, name), name).toBe(true);
  }

  expect((await desktop.lintel('doctor')).stdout).toContain('Lintel already shows a polybar config');

  // Both kinds of icon go to the one bar that has a tray.
  await expect.poll(() => hasWatcher(desktop)).toBe(true);
  startYad(desktop, await drawDisc(desktop, 'disc.png', YELLOW));
  startQt(desktop, BLUE);
  for (const color of [YELLOW, BLUE]) {
    const { x, width } = await shown(desktop, color);
    expect([x > 400, x + width <= 500, width <= 20], color).toEqual([true, true, true]);
  }

  const windows = async () =>
    (await desktop.run('xwininfo', '-root', '-children')).match(/0x\w+(?= "Lintel on L")/g) ?? [];
  const before = await windows();
  desktop.spawn('lintel', ['-c', path, '--bar', 'two']);
  await expect
    .poll(async () => (await windows()).map((id) => before.includes(id)).toSorted())
    .toEqual([false, true]);

  // They take no room, and lie above the windows.
  await desktop.i3('focus output L');
  await desktop.openWindow();
  await expectPixels(desktop, [10, 22, RED], [310, 22, GREEN], [250, 22, TERMINAL]);
  expect((await desktop.lintel('msg', 'hide')).status).toBe(0);
  await expectPixels(desktop, [20, 22, TERMINAL], [310, 22, TERMINAL]);
});

test('check and convert run no command, and ask which bar', async ({ session }) => {
  const path = session.write(
    CONFIG,
    `[bar/top]\nmodules-left = script hook\nsparkle = 1\n[bar/low]
[module/script]\ntype = custom/script\nexec = touch ~/ran\nexec-if = touch ~/ran
[module/hook]\ntype = custom/ipc\nhook-0 = touch ~/ran\ninitial = 1\n`,
  );
  for (const command of ['check', 'convert']) {
    const { status, stderr } = await session.lintel('config', command, '-c', path);
    expect([status, stderr]).toEqual([1, expect.stringContaining('choose one with --bar: top, low')]);
  }
  const checked = await session.lintel('config', 'check', '-c', path, '--bar', 'top');
  expect([checked.status, checked.stderr]).toEqual([
    0,
    expect.stringContaining(`${path}:3: sparkle is not supported`),
  ]);
  const { stdout } = await session.lintel('config', 'convert', '-c', path, '--bar', 'top');
  expect(stdout).toContain('touch ~/ran');
  const again = await session.lintel('config', 'convert', '-c', session.write('converted.toml', stdout));
  expect(again).toEqual({ status: 0, stdout, stderr: '' });
  expect(existsSync(join(session.home, 'ran'))).toBe(false);
  // Only -c leads to it.
  expect((await session.lintel('config', 'convert')).stdout).not.toContain('touch');
});

test('on a clear bar, a workspace without a background is not cut away', async ({ desktop, launchBar }) => {
  await desktop.i3('focus output L; workspace 7');
  const configPath = desktop.write(
    CONFIG,
    `[bar/main]\nbackground = #00000000\nforeground = ${GREEN}\nmodules-left = i3\n[module/i3]\ntype = internal/i3
label-focused = x\nlabel-focused-foreground = ${BLUE}\nlabel-focused-background = ${RED}\nlabel-visible = ███`,
  );
  await launchBar({ configPath });
  for (const color of [RED, GREEN]) await shown(desktop, color);
});
