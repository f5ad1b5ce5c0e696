import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { processTree } from '../testbed';
import { expect, test } from '../fixtures';
import { barBlock, focusedWorkspace, workspaceButton } from '../workspaces';

test.use({ desktopOptions: { i3Config: barBlock('status_command ~/flood') } });

/** How far a flood may raise the peak memory of any one process. */
const CAP_MB = 150;
const HEADER = `printf '{"version":1}\\n[\\n'`;

const peaksMb = (bar) =>
  processTree(bar.process.pid)
    .filter(({ name }) => /^(lintel|electron)/.test(name))
    .map(({ pid }) => parseInt(readFileSync(`/proc/${pid}/status`, 'utf8').split('VmHWM:')[1]) / 1024);

function expectUnderCap(bar, before) {
  const after = peaksMb(bar);
  expect(after).toHaveLength(before.length);
  expect(Math.max(...after.map((peak, index) => peak - before[index]))).toBeLessThan(CAP_MB);
}

/** Lines of `count` blocks, each different from the line before. */
const linesOf = (count, block) =>
  Array.from({ length: 10 }, (_, line) => {
    const blocks = Array.from({ length: count }, (_, index) => block(line, index));
    return `${JSON.stringify(blocks)},\n`;
  }).join('');
const REPEAT_LINES = `${HEADER}; while cat ~/lines; do :; done`;

const FLOODS = {
  'an endless plain line': { command: `yes | tr -d '\\n'`, shows: 'yyyy' },
  'an endless JSON string': {
    command: `${HEADER}; printf '[{"full_text":"'; yes | tr -d '\\n'`,
    shows: 'is over',
  },
  'garbage after the header': { command: `${HEADER}; yes`, shows: 'bad line' },
  'ever new blocks': {
    command: REPEAT_LINES,
    lines: linesOf(256, (line, index) => ({ name: `${line}.${index}`, full_text: `block ${line}` })),
    shows: 'block',
  },
  'dense markup': {
    command: REPEAT_LINES,
    lines: linesOf(16, (line) => ({ markup: 'pango', full_text: `<b>${line}</b><i>x</i>`.repeat(500) })),
    shows: 'x',
  },
};

for (const [name, { command, shows, lines = '' }] of Object.entries<any>(FLOODS)) {
  test(`${name} from a status command leaves the bar working, under the cap`, async ({
    desktop,
    launchBar,
  }) => {
    desktop.write('lines', lines);
    desktop.write('flood', `#!/bin/sh\nuntil [ -e ~/go ]; do sleep 0.1; done\n${command}\n`);
    await desktop.openWindow();
    const bar = await launchBar({ barId: 'main' });
    const page = await bar.page();
    await expect.poll(() => desktop.docks()).toHaveLength(1);
    const before = peaksMb(bar);

    desktop.write('go', '');
    await expect(page.locator('.bar-right')).toContainText(shows);
    for (let round = 0; round < 3; round++) {
      await desktop.i3('workspace 2');
      await expect(workspaceButton(page, '2')).toHaveAttribute('data-state', 'focused');
      await desktop.click(12, (await desktop.docks())[0].y + 14);
      await expect.poll(() => focusedWorkspace(desktop)).toBe('1');
    }
    expectUnderCap(bar, before);

    process.kill(bar.process.pid!, 'SIGTERM');
    await expect.poll(() => [...desktop.processes('lintel'), ...desktop.processes('flood')]).toEqual([]);
  });
}

test('a flood of titles ends on the last one, under the cap', async ({ desktop, launchBar }) => {
  const flood = `seq -f '%g ${'x'.repeat(200)}' 20000 | sed 's/.*/\\x1b]2;&\\a/' | tr -d '\\n'`;
  const wait = 'until [ -e ~/go ]; do sleep 0.1; done';
  await desktop.openWindow('calm', `${wait}; ${flood}; printf '\\033]2;last\\a'; exec sleep infinity`);
  const bar = await launchBar();
  const title = (await bar.page()).locator('.title');
  await expect(title).toHaveText('calm');
  const before = peaksMb(bar);
  desktop.write('go', '');
  await expect(title).toHaveText('last', { timeout: 120_000 });
  expectUnderCap(bar, before);
});

test('silent pipes for kernel files make stale blocks, and SIGTERM still ends the dock', async ({
  desktop,
  launchBar,
}) => {
  const battery = 'machine/sys/class/power_supply/BAT0';
  desktop.write(`${battery}/type`, 'Battery\n');
  desktop.write('machine/proc/loadavg', '0.5 0.5 0.5 1/1 1\n');
  await desktop.run('mkfifo', 'machine/proc/stat', 'machine/proc/meminfo', `${battery}/uevent`);
  const config = ['cpu_usage', 'memory', 'battery'].map((type) => `[[block]]\ntype = "${type}"\n`).join('');
  const bar = await launchBar({
    sysroot: join(desktop.home, 'machine'),
    config: `${config}[[block]]\ntype = "time"\nformat = "%s"`,
  });
  const blocks = (await bar.page()).locator('.block');
  await expect(blocks).toHaveText([/stale/, /stale/, /stale/, /^\d+$/]);
  await expect(blocks.last()).not.toHaveText((await blocks.last().textContent())!);

  desktop.write('meminfo', 'MemTotal: 1000 kB\nMemFree: 580 kB\nMemAvailable: 580 kB\n');
  desktop.spawn('sh', ['-c', 'while cat meminfo > machine/proc/meminfo; do sleep 0.2; done']);
  await expect(blocks.nth(1)).toContainText('42%');

  process.kill(bar.process.pid!, 'SIGTERM');
  await expect.poll(() => desktop.processes('lintel')).toEqual([]);
});
