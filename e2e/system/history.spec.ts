import * as fs from 'node:fs';
import { join } from 'node:path';
import { messagesIn, signalAll } from '../testbed';
import { runningBars } from '../testbed/running-bars';
import { expect, test } from '../fixtures';

const MINUTE_MS = 60_000;

// All these bars run together, since each has to wait for the same turn of the minute.
test('on the minute, hidden bars and pairs of bars write, and a file that cannot be written stops no bar', async ({
  startDesktop,
}) => {
  test.setTimeout(6 * MINUTE_MS);
  const mounted = (name: string, script: string) =>
    `#!/bin/sh\nmkdir -p ~/${name}\nexport XDG_STATE_HOME=~/${name}\n` +
    `exec unshare -rm sh -c 'cd ~ && mount -t tmpfs -o size=4k tmpfs ${name} && ${script}; exec lintel "$@"' sh "$@"\n`;
  const newer = 'lintel-history 2\nwhatever comes next\n';
  const bars = {
    one: 'lintel',
    two: 'lintel',
    hidden: 'XDG_STATE_HOME=~/hidden lintel',
    newer: 'XDG_STATE_HOME=~/newer lintel',
    off: 'XDG_STATE_HOME=~/off lintel -c ~/off.toml',
    full: '~/on-full',
    fixed: '~/on-fixed',
  };
  const desktop = await startDesktop({
    i3Config: Object.entries(bars)
      .map(
        ([id, command]) =>
          `bar {\n id ${id}\n mode ${id === 'hidden' ? 'hide' : 'dock'}\n tray_output none\n i3bar_command ${command}\n}`,
      )
      .join('\n'),
    files: {
      '.config/lintel/config.toml': '[[block]]\ntype = "load"\n',
      'off.toml': '[bar]\nkeep_history = false\n[[block]]\ntype = "load"\n',
      'newer/lintel/history': newer,
      'on-full': mounted('full', 'echo >full/ballast'),
      'on-fixed': mounted('fixed', 'mount -o remount,ro fixed'),
    },
  });
  const onTheMinute = expect.configure({ timeout: 2 * MINUTE_MS });
  const keptBy = (folder: string) => () =>
    desktop.run('env', `XDG_STATE_HOME=${desktop.home}/${folder}`, 'lintel', 'history');
  for (const cause of [
    'full/lintel/history: ENOSPC',
    'fixed/lintel/history: EROFS',
    'format 2, of a newer Lintel',
  ])
    await onTheMinute.poll(() => desktop.log()).toContain(cause);
  for (const folder of ['hidden', '.local/state']) await onTheMinute.poll(keptBy(folder)).toContain('"cpu"');
  const mains = await runningBars(desktop, 7);
  expect(await desktop.docks()).toHaveLength(6);
  expect(messagesIn(desktop.log())).toEqual(
    Array(3).fill(expect.stringContaining('cannot write the history')),
  );

  // The supervisors go first, or they would start the bars again.
  const pair = mains.filter(
    ({ parentPid }) => !fs.readFileSync(`/proc/${parentPid}/environ`).includes('XDG_STATE_HOME'),
  );
  expect(pair).toHaveLength(2);
  const killedAt = Date.now();
  for (const { pid, parentPid } of pair) for (const each of [parentPid, pid]) process.kill(each, 'SIGKILL');
  signalAll(
    mains.filter((main) => !pair.includes(main)),
    'SIGTERM',
  );
  await expect.poll(() => desktop.processes('lintel')).toEqual([]);

  const { stdout, stderr } = await desktop.lintel('history');
  expect(stderr).toBe('');
  expect(JSON.parse(stdout.trim().split('\n').at(-1)!).time).toBeGreaterThan(killedAt - MINUTE_MS - 10_000);
  expect(fs.readFileSync(join(desktop.home, 'newer/lintel/history'), 'utf8')).toBe(newer);
  expect(fs.existsSync(join(desktop.home, 'off'))).toBe(false);
});
