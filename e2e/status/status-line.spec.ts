import { execFileSync } from 'node:child_process';
import { constants, openSync, closeSync, readFileSync, readSync } from 'node:fs';
import { expect, test } from '../fixtures';
import { blocksToml, counter, RunningStatus } from '../testbed/running-status';
import { blockFile } from '../own-blocks/files';

const CONFIG = '.config/lintel/config.toml';
const fixed = (format: string, options = {}) => ({ type: 'time', format, ...options });
const procField = (pid: number, file: string, name: string) =>
  Number(new RegExp(`^${name}:\\s+(\\d+)`, 'm').exec(readFileSync(`/proc/${pid}/${file}`, 'utf8'))![1]);

test.describe('output', () => {
  for (const format of ['dzen2', 'xmobar', 'lemonbar', 'term', 'none', 'i3bar']) {
    test(`${format} is i3status's, byte for byte`, async ({ session }) => {
      for (const general of [
        '',
        'colors = false',
        'separator = ""',
        'separator = "::" color_separator = "#80FF7F"',
      ]) {
        const config = session.write(
          'i3status.conf',
          `general { output_format = ${format} color_bad = "#7F80C0" ${general} }
          order = { "path_exists a", "tztime utc", "path_exists hidden", "path_exists b" }
          path_exists a { path = "/" align = right min_width = 20 separator_block_width = 3 }
          tztime utc { format = "<é> %Z%%" timezone = "UTC" min_width = "wide" }
          path_exists hidden { path = "/tmp" format = "" }
          path_exists b { path = "/missing" }`,
        );
        const theirs = await session.run('unshare', '-rn', 'i3status', '-c', config, '--run-once');
        const ours = await session.run('lintel', 'status', '-c', config, '--run-once');
        expect(ours.replace(',"click_events":true', '')).toBe(theirs);
      }
    });
  }

  test('auto goes by the reader', async ({ session }) => {
    session.write(CONFIG, blocksToml(fixed('a'), fixed('b')));
    await session.run('cp', '/bin/cat', 'bin/xmobar');
    const command = 'lintel status --run-once --output-format auto';
    expect(await session.run('sh', '-c', `${command} | xmobar`)).toBe('a<fc=#333333> | </fc>b');
    expect(await session.run('sh', '-c', `${command} | cat`)).toBe('a | b');
    expect(await session.run('script', '-qec', command, '/dev/null')).toMatch(/^\x1b\[s.*\x1b\[\?25h$/s);
  });

  test('a line comes at every interval, even if no block is due', async ({ session }) => {
    session.write(CONFIG, `[bar]\ninterval = 0.1\noutput_format = "none"\n${blocksToml(fixed('same'))}`);
    const status = new RunningStatus(session);
    await expect.poll(() => status.lines.slice(0, 5)).toEqual(Array(5).fill('same'));
  });

  test('the first line does not wait for a slow block, but --run-once does', async ({ session }) => {
    const slow = {
      type: 'command',
      command: 'until [ -e ~/go ]; do sleep 0.1; done; echo slow',
      timeout: 600,
    };
    session.write(CONFIG, blocksToml(slow, fixed('quick')));
    const single = session.run('lintel', 'status', '--run-once', '--output-format', 'none');
    const status = new RunningStatus(session);
    await expect.poll(status.texts).toEqual(['quick']);
    session.write('go', '');
    await expect.poll(status.texts).toEqual(['slow', 'quick']);
    expect(await single).toBe('slow | quick');
  });

  test('a stalled reader costs no memory, and then gets fresh lines', async ({ session }) => {
    const lineBytes = 200_000;
    const padding = fixed('x'.repeat(lineBytes), { interval: 0.05 });
    session.write(CONFIG, blocksToml(padding, counter('reads', { mode: 'interval', interval: 0.05 })));
    await session.run('mkfifo', 'pipe');
    const pipe = openSync(`${session.home}/pipe`, constants.O_RDONLY | constants.O_NONBLOCK);
    session.write('reads', '');
    session.spawn('sh', ['-c', 'exec lintel status --output-format none >pipe']);
    await expect.poll(() => readFileSync(`${session.home}/reads`).length).toBeGreaterThan(50);

    let text = '';
    const buffer = Buffer.alloc(lineBytes);
    const counts = () => {
      try {
        text += buffer.toString('utf8', 0, readSync(pipe, buffer));
      } catch (error) {
        expect(error).toMatchObject({ code: 'EAGAIN' });
      }
      return text
        .split('\n')
        .slice(0, -1)
        .map((line) => Number(line.slice(lineBytes + ' | '.length)));
    };
    await expect.poll(() => counts().length, { intervals: [10] }).toBeGreaterThan(1);
    // Had the lines between been kept, the second would be the second reading.
    expect(counts()[1]).toBeGreaterThan(45);
    closeSync(pipe);
    await expect.poll(() => session.processes()).toEqual([]);
    expect(session.log()).toBe('');
  });

  test('a closed reader ends it quietly, and a full disk loudly', async ({ session }) => {
    session.write(CONFIG, blocksToml(fixed('x', { interval: 0.05 })));
    for (const command of ['status', 'snapshot --watch --interval 0.05']) {
      const line = `{ lintel ${command}; echo "exit $?" >&2; }`;
      expect(await session.run('sh', '-c', `{ ${line} | head -1 >/dev/null; } 2>&1`)).toBe('exit 0');
      expect(await session.run('sh', '-c', `${line} 2>&1 >/dev/full`)).toMatch(
        /^lintel: cannot write.*ENOSPC.*\nexit 1$/,
      );
    }
  });
});

test.describe('stdin', () => {
  test('a click reaches the right one of two namesakes', async ({ session }) => {
    const block = { type: 'command', mode: 'once' };
    session.write(
      CONFIG,
      blocksToml({ ...block, command: 'echo a$BLOCK_BUTTON' }, { ...block, command: 'echo b$BLOCK_BUTTON' }),
    );
    const status = new RunningStatus(session);
    await expect.poll(status.texts).toEqual(['a', 'b']);
    const { name, instance } = status.blocks()[1]!;
    status.child.stdin!.write(`[\nrubbish\n${JSON.stringify({ name, instance, button: 3 })}\n`);
    await expect.poll(status.texts).toEqual(['a', 'b3']);
    expect(status.stderr).toContain('ignored a click event');
  });

  for (const redirection of ['</dev/null', '<&-', '<empty', '']) {
    test(`at its end (${redirection || 'a closed pipe'}) it neither ends nor spins`, async ({ session }) => {
      session.write('empty', '');
      session.write(CONFIG, blocksToml(fixed('x', { interval: 0.1 })));
      const status = new RunningStatus(session, `exec lintel status ${redirection}`);
      status.child.stdin!.end();
      await expect.poll(() => status.lines.length).toBeGreaterThan(4);
      const [reads, lines] = [procField(status.child.pid!, 'io', 'syscr'), status.lines.length];
      await expect.poll(() => status.lines.length).toBeGreaterThan(lines + 5);
      expect(procField(status.child.pid!, 'io', 'syscr') - reads).toBeLessThan(
        10 * (status.lines.length - lines),
      );
    });
  }

  test("a terminal's input is left for the shell", async ({ session }) => {
    session.write(CONFIG, blocksToml(fixed('x', { interval: 0.05 })));
    const script = session.write(
      'script',
      'lintel status | head -8 >/dev/null; read typed; echo "got $typed"',
    );
    const status = new RunningStatus(session, `exec script -qec 'sh ${script}' /dev/null`);
    status.child.stdin!.write('typed\n');
    await expect.poll(() => status.lines).toContain('got typed');
  });
});

test.describe('signals', () => {
  test('what pkill would hit refreshes all blocks, or those that asked', async ({ session }) => {
    const blocks = [counter('a'), counter('b', { update_signal: 44 }), counter('c', { update_signal: 14 })];
    session.write(CONFIG, blocksToml(...blocks, fixed('', { update_signal: 9 })));
    const status = new RunningStatus(session);
    await expect.poll(status.texts).toEqual(['1', '1', '1']);
    const targets = session.processes().filter(({ name }) => name.includes('lintel'));
    expect(targets).toMatchObject([{ pid: status.child.pid, name: 'lintel' }]);
    for (const [signal, counts] of [
      ['SIGUSR1', '222'],
      ['SIGUSR2', '333'],
      [44, '343'],
      // No block has asked for this one.
      [50, '343'],
      [14, '344'],
      [44, '354'],
    ] as const) {
      process.kill(targets[0]!.pid, signal);
      await expect.poll(() => status.texts().join('')).toBe(counts);
    }
    expect(status.stderr).toMatch(/^lintel: update_signal 9 is ignored: no program can catch it.*\n$/);
  });

  test('a real-time signal reaches the dock too', async ({ launchBar }) => {
    const bar = await launchBar({ config: blocksToml(counter('a', { update_signal: 44 })) });
    const block = (await bar.page()).locator('.block[data-name=a]');
    await expect(block).toHaveText('1');
    process.kill(await bar.inMain(() => process.pid), 44);
    await expect(block).toHaveText('2');
  });

  for (const signal of ['SIGTERM', 'SIGKILL'] as const) {
    test(`${signal} leaves no child, even with a read hanging`, async ({ session }) => {
      execFileSync('mkfifo', [`${session.home}/fifo`]);
      const scripts = ['persist', 'once'].map((mode) => ({
        type: 'command',
        mode,
        command: 'sleep 1000 | cat',
      }));
      session.write(CONFIG, blocksToml(...scripts, { type: 'read_file', path: '~/fifo' }, fixed('up')));
      const status = new RunningStatus(session);
      await expect.poll(status.texts).toContain('up');
      await expect.poll(() => session.processes('sleep')).toHaveLength(2);
      status.child.kill(signal);
      expect(await status.exit).toEqual(signal === 'SIGTERM' ? [0, null] : [null, signal]);
      await expect.poll(() => session.processes()).toEqual([]);
    });
  }
});

test.describe('the config', () => {
  test('is followed from its first appearance, through a broken save', async ({ session }) => {
    const status = new RunningStatus(session, 'exec lintel status --output-format i3bar');
    await expect.poll(status.texts).not.toEqual([]);
    session.write(CONFIG, blocksToml(fixed('one')));
    await expect.poll(status.texts).toEqual(['one']);
    session.write(CONFIG, '[[block]]\ntype = "time"\ninterval = "soon"\n');
    await expect.poll(status.texts).toEqual([expect.stringContaining('config.toml:3'), 'one']);
    session.write(CONFIG, blocksToml(fixed('two')));
    await expect.poll(status.texts).toEqual(['two']);
    expect(status.lines).not.toContain(',[]');
  });

  test('runs without the options that are unknown, and names them', async ({ session }) => {
    session.write('.config/lintel/blocks/mine.ts', blockFile("format: 'mine', read: () => ({}),"));
    session.write(CONFIG, `[bar]\ncopy_digits = true\n${blocksToml(fixed('one'))}`);
    const status = new RunningStatus(session, 'exec lintel status --output-format i3bar');
    const notice = 'config.toml:2: unknown option "copy_digits" in [bar]; see `lintel block show bar`';
    await expect.poll(status.texts).toEqual([notice, 'one']);
    expect((await session.lintel('status', '--run-once')).stdout).toMatch(/copy_digits.*"one"/);
    expect(await session.lintel('config', 'check')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(notice),
    });

    session.write(CONFIG, blocksToml(fixed('two', { shine: 1 }), { type: 'mine', glow: 1 }));
    await expect
      .poll(status.texts)
      .toEqual([
        expect.stringMatching(/^config\.toml:\d+: unknown option "shine".* \(and 1 more\)$/),
        'two',
        'mine',
      ]);
    await expect
      .poll(() => status.stderr.match(/(?<=unknown option ")\w+/g))
      .toEqual(['copy_digits', 'shine', 'glow']);
    session.write(CONFIG, blocksToml(fixed('three')));
    await expect.poll(status.texts).toEqual(['three']);
  });

  test('is an error if broken at the start', async ({ session }) => {
    session.write(CONFIG, '[[block]]\ntype = "time"\ninterval = "soon"\n');
    expect(await session.lintel('status')).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining('config.toml:3'),
    });
  });
});

for (const zone of ['', 'TZ=:/etc/localtime']) {
  test(`a new /etc/localtime shows at once ${zone}`, async ({ session }) => {
    session.write(CONFIG, blocksToml(fixed('%Z', { interval: 86_400 })));
    const etc = `${session.home}/etc`;
    const setZone = (name: string) =>
      session.run('ln', '-sf', `/usr/share/zoneinfo/${name}`, `${etc}/localtime`);
    await session.run('mkdir', etc);
    await setZone('Asia/Tokyo');
    const inside = `mount --bind ${etc} /etc && ${zone} exec ${process.execPath} ~/bin/lintel status`;
    const status = new RunningStatus(session, `exec unshare -rm sh -c '${inside}'`);
    await expect.poll(status.texts).toEqual(['JST']);
    await setZone('Asia/Kolkata');
    await expect.poll(status.texts).toEqual(['IST']);
  });
}

test('snapshot prints one line, or one per update', async ({ session }) => {
  const snapshot = JSON.parse(await session.run('lintel', 'snapshot'));
  expect(snapshot).toMatchObject({ version: 1, readings: { memory: { status: 'ok' } } });
  const watching = new RunningStatus(session, 'exec lintel snapshot --watch --interval 0.1');
  await expect.poll(() => watching.lines.length).toBeGreaterThan(3);
  expect(JSON.parse(watching.lines[3]!).time).toBeGreaterThan(snapshot.time);
  expect(await session.lintel('snapshot', '--interval', 'soon')).toMatchObject({ status: 2, stdout: '' });
});

test("a script under the dock inherits none of Electron's descriptors, nor a clock's zone", async ({
  launchBar,
}) => {
  const command = 'echo "$TZ$LINTEL_LAUNCH" $(ls /proc/self/fd)';
  const zoned = { type: 'tztime', timezone: 'Asia/Tokyo', format: '%Z' };
  const page = await (await launchBar({ config: blocksToml(zoned, { type: 'command', command }) })).page();
  await expect(page.locator('.block[data-name=tztime]')).toHaveText('JST');
  // The fourth is the folder that ls reads.
  await expect(page.locator('.block[data-name=command]')).toHaveText('0 1 2 3');
});
