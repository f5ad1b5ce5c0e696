import { processTree, TWO_MONITORS } from './testbed';
import { expect, test } from './fixtures';
import { focusedWorkspace, workspaceButton } from './workspaces';

const docks = (desktop) => async () =>
  (await desktop.docks()).map(({ output, windowClass }) => `${output} ${windowClass}`);
const BOTH = ['L lintel', 'R lintel'];
const electronProcesses = (desktop) =>
  desktop.processes().filter(({ name }) => /^(lintel|electron)/.test(name));

/** A click at the far left of the right bar focuses that output's workspace. */
async function expectButtonsToWork(desktop) {
  await desktop.i3('focus output L');
  const [, { x, y }] = await desktop.docks();
  const isDrawn = async () => (await desktop.pixel(x + 8, y + 14)) !== (await desktop.pixel(x + 300, y + 14));
  await expect.poll(isDrawn).toBe(true);
  await desktop.click(x + 12, y + 12);
  await expect.poll(() => focusedWorkspace(desktop)).toBe('2');
}

test.describe('as i3bar_command', () => {
  test.use({
    desktopOptions: {
      monitors: TWO_MONITORS,
      i3Config: 'focus_follows_mouse no\nbar {\n i3bar_command lintel\n}',
    },
  });

  test("i3's reload and restart leave one bar per output, and its exit leaves nothing", async ({
    desktop,
  }) => {
    await expect.poll(docks(desktop)).toEqual(BOTH);
    const first = electronProcesses(desktop).map(({ pid }) => pid);
    await desktop.i3('reload');
    await expectButtonsToWork(desktop);
    expect(await docks(desktop)()).toEqual(BOTH);

    await desktop.i3('restart');
    await expect.poll(() => electronProcesses(desktop).filter(({ pid }) => first.includes(pid))).toEqual([]);
    await expect.poll(docks(desktop)).toEqual(BOTH);
    await expectButtonsToWork(desktop);
    expect(desktop.processes('lintel')).toHaveLength(1);

    // i3 ends before it can answer.
    await desktop.i3('exit').catch(() => {});
    await expect.poll(() => electronProcesses(desktop)).toEqual([]);
    expect(desktop.processes('i3bar')).toEqual([]);
  });

  test('a killed renderer comes back', async ({ desktop }) => {
    await expect.poll(docks(desktop)).toEqual(BOTH);
    for (let kills = 0; kills < 2; kills++) {
      const before = (await desktop.docks()).map(({ window }) => window);
      const renderers = desktop
        .processes()
        .filter(({ commandLine }) => commandLine.includes('--type=renderer'));
      expect(renderers).toHaveLength(1);
      process.kill(renderers[0].pid, 'SIGKILL');
      await expect
        .poll(async () => (await desktop.docks()).map(({ window }) => before.includes(window)))
        .toEqual([false, false]);
      await expectButtonsToWork(desktop);
    }
  });
});

test.describe('started by hand', () => {
  test.use({ desktopOptions: { monitors: TWO_MONITORS, i3Config: 'focus_follows_mouse no' } });

  test("it outlives i3's restart, and a second start replaces it", async ({ desktop }) => {
    const first = desktop.spawn('lintel');
    await expect.poll(docks(desktop)).toEqual(BOTH);
    await desktop.i3('restart');
    await expect.poll(docks(desktop)).toEqual(BOTH);
    await expectButtonsToWork(desktop);
    expect(first.exitCode).toBeNull();

    const second = desktop.spawn('lintel');
    await expect.poll(() => first.exitCode).toBe(0);
    await expect.poll(docks(desktop)).toEqual(BOTH);
    second.kill('SIGTERM');
    await expect.poll(() => second.exitCode).toBe(0);
    await expect.poll(() => electronProcesses(desktop)).toEqual([]);
  });

  test('it finds i3 past a dead I3SOCK', async ({ launchBar }) => {
    const bar = await launchBar({ env: { I3SOCK: '/nonexistent/ipc-socket' } });
    await expect(workspaceButton(await bar.page('R'), '2')).toBeVisible();
  });

  test('a frozen i3 shows as stale while the clock goes on', async ({ desktop, launchBar }) => {
    const bar = await launchBar({ config: '[[block]]\ntype = "time"\nformat = "%s"' });
    const page = await bar.page('R');
    await expect.poll(docks(desktop)).toEqual(BOTH);
    await desktop.i3('focus output L');
    const [i3] = desktop.processes('i3');

    process.kill(i3.pid, 'SIGSTOP');
    try {
      // i3 holds back real clicks on what it manages, so this one goes straight to the page.
      await workspaceButton(page, '2').click();
      await expect(page.locator('.workspaces-stale')).toBeVisible();
      await expect(page.locator('.block')).not.toHaveText((await page.locator('.block').textContent())!);
    } finally {
      process.kill(i3.pid, 'SIGCONT');
    }
    await expect(page.locator('.workspaces-stale')).toHaveCount(0);
    await expect(workspaceButton(page, '2')).toHaveAttribute('data-state', 'focused');
  });

  test('what `pkill -USR1 lintel` hits refreshes, and nothing dies or opens a debugger', async ({
    desktop,
  }) => {
    const counter = '[[block]]\ntype = "command"\ncommand = "echo x >> ~/runs; echo ok"\ninterval = 86400';
    const { pid } = desktop.spawn('lintel', ['-c', desktop.write('lintel.toml', counter)]);
    await expect.poll(docks(desktop)).toEqual(BOTH);
    await expect.poll(() => desktop.run('cat', 'runs').catch(String)).toBe('x');
    const helpers = () =>
      processTree(pid!)
        .filter(({ name }) => name.startsWith('electron'))
        .map((entry) => entry.pid);
    const before = helpers();

    for (const [signal, runs] of [
      ['SIGUSR1', 2],
      ['SIGUSR2', 3],
    ] as const) {
      const hit = processTree(pid!).filter(({ name }) => name.includes('lintel'));
      expect(hit.map((entry) => entry.parentPid)).toEqual([pid]);
      process.kill(hit[0].pid, signal);
      await expect.poll(() => desktop.run('cat', 'runs')).toBe('x\n'.repeat(runs).trim());
    }
    expect(helpers()).toEqual(before);

    const sockets = await desktop.run('ss', '--all', '--tcp', '--udp', '--processes', '--numeric');
    for (const own of processTree(pid!)) expect(sockets).not.toContain(`pid=${own.pid},`);
  });
});
