import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { copyFileSync, readFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { processTree } from './testbed';
import { openDashboard } from './testbed/panels';
import { blocksToml } from './testbed/running-status';
import { writeBlock } from './own-blocks/files';
import { accessibilityFaults, expect, test } from './panels/fixtures';

const ICON =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1 1"><path d="M0 0h1v1H0z" fill="red"/></svg>';

/** The list holds the whole machine's processes, so what a test signals has a name that no other can have. */
const uniqueName = () => `p${randomUUID().slice(0, 8)}`;

function installProgram(desktop, name) {
  copyFileSync('/bin/sleep', join(desktop.home, name));
  desktop.write(`.local/share/applications/${name}.desktop`, `[Desktop Entry]\nIcon=red\nExec=${name}\n`);
  desktop.write('.local/share/icons/hicolor/scalable/apps/red.svg', ICON);
  return join(desktop.home, name);
}

test('a program unfolds to its processes, which keys and the mouse end after a question', async ({
  desktop,
  launchBar,
}) => {
  const name = uniqueName();
  const path = installProgram(desktop, name);
  const [first, second, third] = ['1001', '<b>1002', '1003'].map((word) =>
    desktop.spawn(path, ['infinity'], { argv0: word }),
  );
  const bar = await launchBar();
  const dashboard = await openDashboard(bar);
  const [rows, details] = [dashboard.locator('.process'), dashboard.locator('.process-details')];
  const question = dashboard.getByRole('alertdialog');
  const rowOf = ({ pid }) =>
    rows
      .and(dashboard.locator('[aria-level="2"]'))
      .filter({ hasText: name })
      .filter({ has: dashboard.getByText(`${pid}`, { exact: true }) });
  const keys = async (...names) => {
    for (const key of names) await desktop.key(key);
  };

  await rows.first().waitFor();
  await keys('slash', ...name);
  await expect(rows.locator('.process-label')).toHaveText([`${name}3`]);
  await expect(rows.locator('img')).toHaveAttribute(
    'src',
    new RegExp(`${btoa(ICON).slice(-12).replaceAll('+', '\\+')}$`),
  );
  // Only the order by PID holds still.
  await dashboard.getByRole('button', { name: 'PID' }).press('Enter');
  await keys('slash', 'Down');
  await expect(details).toContainText(`3 processes · ${userInfo().username}`);
  await keys('Right');
  await expect(rows).toHaveCount(4);
  await bar.click(rowOf(second));
  await expect(details.locator('.process-command')).toHaveText('<b>1002 infinity');
  await expect(details).toContainText(`PID ${second.pid} · ${userInfo().username}`);
  expect(await accessibilityFaults(dashboard)).toEqual([]);

  // Neither Escape nor a bare Enter says yes.
  for (const key of ['Escape', 'Return']) {
    await keys('Delete');
    await expect(question).toContainText(`End ${name}, PID ${second.pid}?`);
    await keys(key);
    await expect(question).toHaveCount(0);
  }
  await keys('shift+Delete');
  await expect(question).toContainText(`Kill ${name}, PID ${second.pid}?`);
  expect(await accessibilityFaults(dashboard)).toEqual([]);
  const killed = once(second, 'exit');
  await keys('Right', 'Return');
  expect(await killed).toEqual([null, 'SIGKILL']);
  await expect(details).toContainText('It has ended.');
  await expect(rows).toHaveCount(3);

  await bar.click(rows.first());
  await expect(details).toContainText('2 processes');
  // A slow double click that slips down, towards the answers.
  const asker = await bar.screenArea(details.getByRole('button', { name: 'End…' }));
  await desktop.click(asker.x + asker.width - 2, asker.y + asker.height - 2);
  await sleep(550);
  await desktop.click(asker.x + asker.width + 1, asker.y + asker.height + 1);
  await expect(question.getByRole('button', { name: 'Cancel' })).toBeFocused();
  await expect(question).toContainText(`End all 2 processes of ${name}?`);
  const latecomer = desktop.spawn(path, ['infinity']);
  await expect(rows).toHaveCount(4);
  const ended = Promise.all([once(first, 'exit'), once(third, 'exit')]);
  await bar.click(question.getByRole('button', { name: 'End', disabled: false }));
  expect((await ended).map(([, signal]) => signal)).toEqual(['SIGTERM', 'SIGTERM']);
  await expect(rows.locator('td:nth-child(2)')).toHaveText([`${latecomer.pid}`]);
});

test('keys that follow a search at once reach the process with that PID @x11', async ({
  desktop,
  launchBar,
  staged,
}) => {
  Object.assign(staged.start('worker', { isOld: true }), { pid: 2345 });
  Object.assign(staged.start('worker', { isOld: true }), { pid: 777 });
  Object.assign(staged.start('busy', { isOld: true, cores: 2 }), { pid: 23_456 });
  const dashboard = await openDashboard(await launchBar({ sysroot: staged.root }), desktop);
  await expect(dashboard.locator('.process').first()).toContainText(/busy.*%/);
  await desktop.key('slash');
  await desktop.run('xdotool', 'key', '--delay', '0', '2', '3', '4', '5', 'Return', 'Delete');
  await expect(dashboard.getByRole('alertdialog')).toContainText('End worker, PID 2345?');
  await expect(dashboard.locator('.process-name')).toHaveText(['worker', 'busy']);
});

test('forks count their shared pages once', async ({ desktop, launchBar }) => {
  const name = uniqueName();
  const script = `import os, signal
open('/proc/self/comm', 'w').write('${name}')
ballast = b'x' * (100 << 20)
os.fork(); os.fork(); os.fork()
signal.pause()`;
  desktop.spawn('python3', ['-c', script]);
  const dashboard = await openDashboard(await launchBar(), desktop);
  await dashboard.getByRole('searchbox').fill(name);
  await expect(dashboard.locator('.process-label')).toHaveText([`${name}8`]);
  await expect(dashboard.locator('.process td:nth-child(5)')).toHaveText(/^1[0-4]\d(\.\d)?\sMiB$/);
  await expect(dashboard.getByRole('button', { name: 'Memory (PSS)' })).toBeVisible();
});

test('Lintel is one row, with the runner of its blocks, and its start is no spike', async ({
  desktop,
  launchBar,
}) => {
  writeBlock(desktop, 'mine', `format: 'mine', read: () => ({}),`);
  const bar = await launchBar({ config: `[bar]\ninterval = 1\n${blocksToml({ type: 'mine' })}` });
  await (await bar.page()).locator('.block', { hasText: 'mine' }).waitFor();
  const dashboard = await openDashboard(bar);

  const graph = dashboard.getByRole('slider', { name: 'CPU history' });
  const before = Number(await graph.getAttribute('aria-valuemax'));
  await expect
    .poll(async () => Number(await graph.getAttribute('aria-valuemax')))
    .toBeGreaterThan(before + 1);
  await graph.press('Home');
  for (let point = 0; point <= before; point++) {
    expect(await graph.getAttribute('aria-valuetext')).not.toMatch(/lintel|user-blocks/i);
    await graph.press('ArrowRight');
  }

  await dashboard.getByRole('searchbox').fill('Lintel');
  const row = dashboard.locator('.process[aria-level="1"]', {
    has: dashboard.getByText('Lintel', { exact: true }),
  });
  await expect(row.locator('.process-icon svg')).toBeVisible();
  await row.locator('.process-arrow').click();
  // The shell that ends the user's commands after Lintel must outlive a kill of this row.
  const names = ['lintel', 'electron', 'user-blocks'];
  const own = processTree(bar.process.pid!).filter(({ name }) => names.includes(name));
  expect(own.map(({ name }) => name)).toEqual(expect.arrayContaining(names));
  await expect
    .poll(() => dashboard.locator('.process[aria-level="2"] td:nth-child(2)').allTextContents())
    .toEqual(expect.arrayContaining(own.map(({ pid }) => `${pid}`)));
});

test('a peak has its program’s icon, and unfolds to its processes', async ({
  desktop,
  launchBar,
  staged,
}) => {
  installProgram(desktop, 'browser');
  const browser = staged.start('browser', { isOld: true });
  staged.describe(browser, 'browser --new');
  const bar = await launchBar({ sysroot: staged.root });
  const dashboard = await openDashboard(bar);
  await expect(dashboard.locator('.process').first()).toContainText('%');
  staged.describe(staged.start('Web Content', { cores: 3, parentPid: browser.pid }), 'browser --tab');
  staged.start('GPU Process', { cores: 1, parentPid: browser.pid });

  const panel = dashboard.locator('[data-panel=cpu]');
  await expect(panel.locator('.peak')).toHaveText('browser');
  await expect(panel.locator('.peak img')).toBeVisible();
  await panel.getByRole('slider', { name: 'CPU history' }).press('PageUp');
  await expect(panel.locator('.readout-culprit:has(img) bdi')).toHaveText(['browser']);
  await expect(panel.locator('.readout-process bdi')).toHaveText(['Web Content', 'GPU Process']);

  // The list is renewed more slowly than a peak is named.
  await expect(dashboard.locator('.process .process-number')).toHaveText('3');
  // These files answer at once, so the details follow hard on the patch that clears them.
  await dashboard.getByRole('treegrid').press('ArrowDown');
  await expect(dashboard.locator('.process-command')).toHaveText('browser --new');
  await desktop.key('Right');
  await expect(dashboard.locator('.process')).toHaveCount(4);
  await desktop.key('Down');
  await expect(dashboard.locator('.process-command')).toHaveText('browser --tab');
});

test('another user’s process is not ended, and the list says why @root', async ({ desktop, launchBar }) => {
  test.skip(process.getuid!() !== 0, 'only root can start a process as another user');
  const name = uniqueName();
  const script = `printf ${name} > /proc/self/comm; read -r _`;
  const theirs = desktop.spawn('/bin/sh', ['-c', script], { uid: 65_534 });
  // Without this capability root, too, may signal only its own processes.
  const wrapper = `#!/bin/sh\nexec setpriv --bounding-set -kill --inh-caps -kill '${desktop.env.LINTEL_ELECTRON}' "$@"\n`;
  desktop.env.LINTEL_ELECTRON = desktop.write('bin/unprivileged', wrapper);
  const dashboard = await openDashboard(await launchBar(), desktop);
  await dashboard.getByRole('searchbox').fill(name);
  await expect(dashboard.locator('.process-name')).toHaveText([name]);
  await dashboard.locator('.process').click();
  const details = dashboard.locator('.process-details');
  await expect(details).toContainText(`PID ${theirs.pid} · nobody`);
  await details.getByRole('button', { name: 'Kill…' }).click();
  await details.getByRole('button', { name: 'Kill', exact: true }).click();
  await expect(details.getByRole('status')).toHaveText('You lack the permission to end this process.');
  expect(readFileSync(`/proc/${theirs.pid}/stat`, 'utf8')).toContain(`(${name}) S`);
});
