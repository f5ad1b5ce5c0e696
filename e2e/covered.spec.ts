import { readFileSync } from 'node:fs';
import { expect, test } from './panels/fixtures';
import { TWO_MONITORS } from './testbed';
import { countWork } from './testbed/count-work';
import { openDashboard } from './testbed/panels';
import { blocksToml } from './testbed/running-status';
import { openPopup } from './testbed/screen';
import { startCompositor } from './testbed/services';
import { barBlock } from './workspaces';

const CLOCK = { type: 'time', format: '%s' };
const SCRIPT = 'echo >>~/runs; echo ran';

const NOTHING = { frames: 0, reads: 0 };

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

test('a locked screen gets no read and no frame, not even for a title', async ({
  desktop,
  launchBar,
  isSway,
}) => {
  const path = desktop.write('note', 'note');
  await desktop.i3('focus output L');
  await desktop.openWindow('Film', String.raw`while sleep 0.3; do printf '\033]2;%s\007' $(date +%N); done`);
  const bar = await launchBar({ config: blocksToml(CLOCK, { type: 'read_file', path, interval: 1 }) });
  const page = await bar.page();
  await expect(page.locator('.title')).toHaveText(/\d/);
  const locker = isSway ? desktop.spawn('swaylock', []) : desktop.spawn('i3lock', ['--nofork']);
  await expect.poll(async () => now() - (await shownTime(page))).toBeGreaterThan(2);
  const title = await page.locator('.title').textContent();
  await expect.poll(() => countWork(bar, path, threeSeconds)).toEqual(NOTHING);
  // It unlocks swaylock, and ends i3lock.
  locker.kill('SIGUSR1');
  await expectToTick(page);
  await expect(page.locator('.title')).not.toHaveText(title!);
});

test('blocks rest on a blanked screen, and scripts go on @x11', async ({ desktop, launchBar }) => {
  const runs = countRuns(desktop);
  await startCompositor(desktop);
  const config = blocksToml(CLOCK, { type: 'command', command: SCRIPT, interval: 1 });
  const page = await (await launchBar({ config })).page();
  await expectToTick(page);
  await desktop.run('xset', 's', 'activate');
  await expect.poll(async () => now() - (await shownTime(page))).toBeGreaterThan(2);
  await expect.poll(runs).toBeGreaterThan(runs() + 1);
  await desktop.run('xset', 's', 'reset');
  await expectToTick(page);
});

test.describe('on one monitor', () => {
  test.use({ desktopOptions: {} });

  test('a reading that changes no pixel gets no frame, and blocks that change together get one', async ({
    desktop,
    launchBar,
  }) => {
    const path = desktop.write('note', 'note');
    const still = [
      { type: 'read_file', path, interval: 1 },
      {
        type: 'cpu_usage',
        format: 'CPU',
        interval: 1,
        max_threshold: 101,
        degraded_threshold: 101,
        icon: 'cpu',
      },
    ];
    const bar = await launchBar({ config: blocksToml(...still) });
    const work = () => countWork(bar, path, threeSeconds);
    await expect((await bar.page()).locator('.block')).toHaveCount(2);
    await expect.poll(async () => work().then(({ frames, reads }) => [frames, reads > 0])).toEqual([0, true]);

    desktop.write('.config/lintel/config.toml', blocksToml(CLOCK, { ...CLOCK, format: '%S' }));
    await expectToTick(await bar.page(), 1);
    const start = now();
    const { frames } = await work();
    expect(frames).toBeGreaterThan(0);
    expect(frames).toBeLessThanOrEqual(now() - start + 1);
  });

  test('the dashboard reads and draws nothing on a hidden workspace', async ({
    desktop,
    launchBar,
    staged,
  }) => {
    const bar = await launchBar({
      sysroot: staged.root,
      config: blocksToml({ type: 'text', text: 'still' }),
    });
    const graph = (await openDashboard(bar)).getByRole('slider', { name: 'CPU history' });
    const work = () => countWork(bar, `${staged.root}/proc/loadavg`, threeSeconds);
    expect(Object.values(await work())).not.toContain(0);
    await desktop.i3('workspace 7');
    await expect.poll(work).toEqual(NOTHING);
    const last = await graph.getAttribute('aria-valuetext');
    await desktop.i3('workspace 1');
    await expect(graph).not.toHaveAttribute('aria-valuetext', last!);
  });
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
