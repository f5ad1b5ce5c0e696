import { readFileSync } from 'node:fs';
import { expect, test } from './fixtures';
import { TWO_MONITORS } from './testbed';
import { blocksToml } from './testbed/running-status';
import { openPopup } from './testbed/screen';
import { startCompositor } from './testbed/services';
import { barBlock } from './workspaces';

const CLOCK = { type: 'time', format: '%s' };
const SCRIPT = 'echo >>~/runs; echo ran';

const now = () => Math.floor(Date.now() / 1000);
const shownTime = async (page) => Number(await page.locator('.block').first().textContent());

async function threeSeconds() {
  const start = now();
  await expect.poll(now).toBeGreaterThanOrEqual(start + 3);
}

async function expectToRest(page) {
  await expect.poll(async () => now() - (await shownTime(page))).toBeGreaterThan(2);
  const shown = await shownTime(page);
  await threeSeconds();
  expect(await shownTime(page)).toBe(shown);
}

const expectToTick = (page, seconds = 0) =>
  expect.poll(() => shownTime(page)).toBeGreaterThan(now() + seconds);

function countRuns(desktop) {
  const path = desktop.write('runs', '');
  return () => readFileSync(path).length;
}

test.use({ desktopOptions: { monitors: TWO_MONITORS } });

test('blocks rest once every bar is covered, and a popover or a free monitor wakes them', async ({
  launchBar,
  desktop,
  isSway,
}) => {
  const runs = countRuns(desktop);
  await desktop.openWindow();
  const bar = await launchBar({
    config: blocksToml(CLOCK, { type: 'uptime' }, { type: 'command', command: SCRIPT, interval: 1 }),
  });
  const page = await bar.page();
  await desktop.i3('fullscreen enable');
  await expectToTick(page, 4);

  await desktop.i3('fullscreen disable; fullscreen enable global');
  await expect.poll(async () => now() - (await shownTime(page))).toBeGreaterThan(2);
  const before = runs();
  await expectToRest(page);
  // i3bar stops its status command now, and swaybar does not.
  expect(runs() > before).toBe(isSway);

  expect(await desktop.lintel('msg', 'popover', 'uptime')).toMatchObject({ status: 0 });
  await openPopup(bar);
  await expectToTick(page);
  await desktop.lintel('msg', 'popover', 'uptime');
  await expectToRest(page);

  await desktop.i3('fullscreen disable');
  await expectToTick(page);
});

test('blocks rest while the screen is locked', async ({ desktop, launchBar, isSway }) => {
  const page = await (await launchBar({ config: blocksToml(CLOCK) })).page();
  await expectToTick(page);
  const locker = isSway ? desktop.spawn('swaylock', []) : desktop.spawn('i3lock', ['--nofork']);
  await expectToRest(page);
  // It unlocks swaylock, and ends i3lock.
  locker.kill('SIGUSR1');
  await expectToTick(page);
});

test('under a compositor too, a fullscreen window stops the status command @x11', async ({
  desktop,
  launchBar,
}) => {
  await startCompositor(desktop);
  desktop.writeI3Config(barBlock('status_command "while :; do date +%s; sleep 0.3; done"'));
  await desktop.i3('reload');
  await desktop.openWindow();
  const page = await (await launchBar({ barId: 'main' })).page();
  await expectToTick(page);
  await desktop.i3('fullscreen enable global');
  await expect
    .poll(() =>
      desktop
        .processes('sh')
        .filter(({ commandLine }) => commandLine.includes('date +%s'))
        .map(({ pid }) => /\) T /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))),
    )
    .toContain(true);
  await desktop.i3('fullscreen disable');
  await expectToTick(page);
});

test("a polybar config's scripts go on beneath a fullscreen window @x11", async ({ desktop, launchBar }) => {
  const runs = countRuns(desktop);
  await desktop.openWindow();
  const config = `[bar/main]\nmodules-right = clock script\n[module/clock]\ntype = internal/date\ndate = %s\n[module/script]\ntype = custom/script\ninterval = 1\nexec = ${SCRIPT}\n`;
  const page = await (await launchBar({ config })).page();
  await expectToTick(page);
  await desktop.i3('fullscreen enable global');
  await expectToRest(page);
  await expect.poll(runs).toBeGreaterThan(runs() + 1);
});
