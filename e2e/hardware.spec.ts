import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Button } from '../blocks/block';
import { Scanner } from '../collectors/processes/scanner';
import { openSystem } from '../system/system';
import { processTree, startSessionBus, until, type Session } from './testbed';
import { test as base, expect } from './fixtures';
import { serveLogind } from './hardware/logind';
import { MountSpace } from './hardware/mount-space';
import { JsonLines } from './network/json-lines';

const test = base.extend<{ space: MountSpace }>({
  space: async ({ session }, use) => use(await MountSpace.create(session)),
});

const MIB = 2 ** 20;

function statusCommand(session: Session, blocks: Record<string, unknown>[], interval = 0.2): string[] {
  const table = (block) => Object.entries(block).map(([key, value]) => `${key} = ${JSON.stringify(value)}`);
  const lines = blocks.flatMap((block) => ['[[block]]', 'icon = false', ...table(block)]);
  const bar = ['[bar]', `interval = ${interval}`, 'output_format = "i3bar"'];
  return ['lintel', 'status', '-c', session.write('lintel.toml', [...bar, ...lines].join('\n'))];
}

async function moreUpdates(lines: JsonLines, count: number): Promise<void> {
  const wanted = lines.updates.length + count;
  await expect.poll(() => lines.updates.length).toBeGreaterThan(wanted);
}

const readings = async (session: Session) => JSON.parse(await session.run('lintel', 'snapshot')).readings;
const numbers = (line: string) => line.match(/\d+/g)!.map(Number);

test.describe('the readings agree', () => {
  test('with free', async ({ session }) => {
    // Memory moves, so both read one still copy of the kernel's file.
    const copy = session.write('meminfo', readFileSync('/proc/meminfo', 'utf8'));
    const script = `mount --bind ${copy} /proc/meminfo; free -b; lintel snapshot`;
    const [, memory, swap, snapshot] = (await session.run('unshare', '-rm', 'sh', '-ec', script)).split('\n');
    const [totalBytes, , freeBytes, sharedBytes, cacheBytes, availableBytes] = numbers(memory);
    const [swapTotalBytes, swapUsedBytes] = numbers(swap);
    expect(JSON.parse(snapshot).readings.memory.value).toMatchObject({
      totalBytes,
      freeBytes,
      sharedBytes,
      cacheBytes,
      availableBytes,
      swapTotalBytes,
      swapUsedBytes,
      usedBytes: totalBytes - availableBytes,
    });
  });

  test('with df @root', async ({ session, space }) => {
    const [spaced, remote] = [join(session.home, 'my disk'), join(session.home, 'remote')];
    await space.sh(
      `mkdir 'my disk'; mount -t tmpfs -o size=8M none 'my disk'; head -c 3M /dev/zero > 'my disk/f'`,
    );
    await space.mountFuse([remote]);
    const { mounts } = JSON.parse(await space.sh('lintel snapshot')).readings.disk.value;
    const df = async (path) => numbers(await space.sh(`df -B1 --output=size,used,avail '${path}' | tail -1`));
    const ours = (path) =>
      mounts
        .filter((mount) => mount.path === path)
        .flatMap((m) => [m.totalBytes, m.usedBytes, m.availableBytes]);
    expect(ours(spaced)).toEqual([8 * MIB, 3 * MIB, 5 * MIB]);
    for (const path of [spaced, remote]) expect(ours(path)).toEqual(await df(path));
    // Other programs write to the root filesystem meanwhile.
    const root = await df('/');
    ours('/').forEach((bytes, index) => expect(Math.abs(bytes - root[index])).toBeLessThan(root[0] / 100));
    expect(ours('/')[0]).toBe(root[0]);
  });

  test('with /proc/stat under load', async ({ session }) => {
    const ticks = () => {
      const [user, nice, system, idle, iowait, irq, softirq, steal] = numbers(
        readFileSync('/proc/stat', 'utf8'),
      );
      return { busy: user + nice + system + irq + softirq + steal, idle: idle + iowait };
    };
    const [, core] = /Cpus_allowed_list:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))!;
    session.spawn('taskset', ['-c', core, 'sh', '-c', 'while :; do :; done']);
    const watch = new JsonLines(session, ['lintel', 'snapshot', '--watch', '--interval', '2']);
    // Another reading's event also prints a line, so only the first of each tick counts.
    const byTick = new Map<number, any>();
    watch.process.stdout!.on('data', () => {
      const tick = Math.floor(watch.last?.time / 2000);
      if (watch.last && !byTick.has(tick)) byTick.set(tick, { ...ticks(), ...watch.last.readings.cpu.value });
    });
    await expect.poll(() => byTick.size).toBeGreaterThan(3);

    const [, , before, after] = byTick.values();
    const [busy, idle] = ['busy', 'idle'].map((field) => after[field] - before[field]);
    const { percent, cores } = after;
    expect(Math.abs(percent - (100 * busy) / (busy + idle))).toBeLessThan(5);
    expect(cores.find(({ id }) => id === Number(core)).percent).toBeGreaterThan(95);
  });

  test('with /proc/loadavg', async ({ session }) => {
    const load = () => readFileSync('/proc/loadavg', 'utf8').split(' ').map(Number)[2];
    const [before, { value }, after] = [load(), (await readings(session)).load, load()];
    expect(Math.abs(value.fifteenMinutes - before)).toBeLessThanOrEqual(Math.abs(after - before) + 0.02);
  });
});

test('the disk block follows mounts, and never shows the parent filesystem', async ({ session, space }) => {
  const block = {
    type: 'disk',
    path: join(session.home, 'a/my disk'),
    format: '%total',
    format_not_mounted: 'none',
  };
  await space.sh(`mkdir -p 'a/my disk'`);
  const status = new JsonLines(session, space.command(...statusCommand(session, [block])));
  for (const [script, text] of [
    ['true', 'none'],
    [`mount -t tmpfs -o size=8M none 'a/my disk'`, '8.0 MiB'],
    [`mount -t tmpfs none a; mkdir 'a/my disk'`, 'none'],
    ['umount a', '8.0 MiB'],
    [`umount 'a/my disk'`, 'none'],
  ]) {
    await space.sh(script);
    await expect.poll(status.texts).toEqual([text]);
  }
});

test('300 real mounts are all listed', async ({ space }) => {
  await space.sh('for n in $(seq 300); do mkdir m$n; mount -t tmpfs -o size=1M none m$n; done');
  const { mounts } = JSON.parse(await space.sh('lintel snapshot')).readings.disk.value;
  expect(mounts.filter(({ path, totalBytes }) => /\/m\d+$/.test(path) && totalBytes === MIB)).toHaveLength(
    300,
  );
});

test('a tick of the usual blocks opens no file and uses no other thread', async ({ session }) => {
  const trace = join(session.home, 'trace');
  const blocks = ['cpu_usage', 'memory', 'load', 'disk'].map((type) => ({ type }));
  const strace = ['strace', '-f', '-o', trace, '-e', 'trace=openat,pread64,statfs,write'];
  const status = new JsonLines(session, [...strace, ...statusCommand(session, blocks)]);
  await moreUpdates(status, 12);
  const calls = readFileSync(trace, 'utf8').split('\n').slice(0, -1);
  const printed = calls.flatMap((call, index) => (call.includes('write(1,') ? [index] : []));
  const ticks = calls.slice(printed.at(-6), printed.at(-1)).filter((call) => !call.includes('write'));
  expect(ticks.filter((call) => call.includes('openat'))).toEqual([]);
  expect(ticks.filter((call) => call.includes('statfs('))).toHaveLength(5);
  expect(new Set(ticks.map((call) => call.split(' ')[0])).size).toBe(1);
});

test.describe('a hung mount @root', () => {
  const disk = (path: string) => ({ type: 'disk', path, format: '%total' });
  const count = (lines: JsonLines, what: string) => readdirSync(`/proc/${lines.process.pid}/${what}`).length;

  test('makes its own blocks stale, piles nothing up, and recovers, however many hang', async ({
    session,
    space,
  }) => {
    const dead = Array.from({ length: 6 }, (_, index) => join(session.home, `dead${index}`));
    const alive = join(session.home, 'alive');
    const server = await space.mountFuse(dead);
    await space.mountFuse([alive]);
    await space.sh('ln -s dead0/note link');
    const blocks = [
      ...dead.map(disk),
      { type: 'read_file', path: join(session.home, 'link') },
      { type: 'path_exists', path: `${dead[1]}/note` },
      { type: 'run_watch', pidfile: `${dead[2]}/note` },
      disk(alive),
      { type: 'read_file', path: `${alive}/note` },
      { type: 'read_file', path: `${alive}/none` },
      { type: 'read_file', path: session.write('local', 'before') },
    ];
    const unhurt = ['1.0 GiB', 'remote note', 'File: No such file or directory'];
    const well = [...dead.map(() => '1.0 GiB'), 'remote note', 'Path: yes', 'Process: no', ...unhurt];
    const stale = [
      ...dead.map(() => 'Disk: stale'),
      'File: stale',
      'Path: stale',
      'Process: stale',
      ...unhurt,
    ];
    const status = new JsonLines(session, space.command(...statusCommand(session, blocks)));
    await expect.poll(status.texts).toEqual([...well, 'before']);

    server.freeze();
    await expect.poll(status.texts).toEqual([...stale, 'before']);
    await moreUpdates(status, 10);
    const [threads, descriptors] = [count(status, 'task'), count(status, 'fd')];
    session.write('local', 'during');
    await moreUpdates(status, 40);
    expect(status.texts()).toEqual([...stale, 'during']);
    // The three reads of the living mount may each hold a thread and a descriptor at this moment.
    expect(count(status, 'task')).toBeLessThanOrEqual(threads + 3);
    expect(count(status, 'fd')).toBeLessThanOrEqual(descriptors + 15);

    server.thaw();
    await expect.poll(status.texts).toEqual([...well, 'during']);
    expect(status.stderr).toBe('');
  });

  test('that is unmounted and mounted afresh is read again', async ({ session, space }) => {
    const folder = join(session.home, 'nas');
    (await space.mountFuse([folder])).freeze();
    const blocks = [
      { ...disk(folder), format_not_mounted: 'none' },
      { type: 'read_file', path: `${folder}/note` },
    ];
    const status = new JsonLines(session, space.command(...statusCommand(session, blocks)));
    await expect.poll(status.texts).toEqual(['Disk: stale', 'File: stale']);
    await space.sh(`umount --lazy --no-canonicalize ${folder}`);
    await expect.poll(status.texts).toEqual(['none', 'File: No such file or directory']);
    await space.mountFuse([folder]);
    await expect.poll(status.texts).toEqual(['1.0 GiB', 'remote note']);
  });

  test('lets SIGTERM and one-shot commands end', async ({ session, space }) => {
    const dead = Array.from({ length: 5 }, (_, index) => join(session.home, `dead${index}`));
    (await space.mountFuse(dead)).freeze();
    const command = statusCommand(session, dead.map(disk));

    const { mounts } = JSON.parse(await space.sh('lintel snapshot')).readings.disk.value;
    expect(mounts.filter(({ totalBytes }) => totalBytes === null).map(({ path }) => path)).toEqual(dead);
    expect(await session.run(...space.command(...command, '--run-once'))).toContain('Disk: stale');

    const status = new JsonLines(session, space.command(...command));
    await expect.poll(status.texts).toEqual(dead.map(() => 'Disk: stale'));
    status.process.kill('SIGTERM');
    expect(await once(status.process, 'exit')).toEqual([0, null]);
  });

  test('lets the dock end', async ({ desktop }) => {
    const space = await MountSpace.create(desktop);
    const dead = Array.from({ length: 5 }, (_, index) => join(desktop.home, `dead${index}`));
    (await space.mountFuse(dead)).freeze();
    const [program, ...args] = space.command(
      'lintel',
      'bar',
      ...statusCommand(desktop, dead.map(disk)).slice(2),
    );
    const bar = desktop.spawn(program, args);
    const waits = () =>
      processTree(bar.pid!).flatMap(({ pid }) =>
        readdirSync(`/proc/${pid}/task`).map((id) => readFileSync(`/proc/${pid}/task/${id}/wchan`, 'utf8')),
      );
    await until(
      'five hung threads',
      () => waits().filter((wait) => /^(request_wait_answer|fuse_get_req)/.test(wait)).length === 5,
    );
    await expect.poll(() => desktop.docks()).toHaveLength(1);
    bar.kill('SIGTERM');
    expect(await once(bar, 'exit')).toEqual([0, null]);
    await expect.poll(() => desktop.docks()).toEqual([]);
  });

  test('that holds up an exec holds up no scan of the processes', async ({ session, space }) => {
    const dead = join(session.home, 'dead');
    const server = await space.mountFuse([dead]);
    // Python's files close at an exec, and FUSE's `close` waits for the server. Older kernels lock `stat` meanwhile.
    const script = `import os; note = open('${dead}/note'); print(flush=True); input(); os.execlp('true', 'true')`;
    const [program, ...args] = space.command('python3', '-c', script);
    const stuck = session.spawn(program, args, { stdio: 'pipe' });
    await once(stuck.stdout!, 'data');
    server.freeze();
    stuck.stdin!.write('\n');
    await expect.poll(() => readFileSync(`/proc/${stuck.pid}/wchan`, 'utf8')).toBe('request_wait_answer');
    const pids = (await new Scanner(openSystem(), true).scan()).map(({ pid }) => pid);
    server.thaw();
    expect(pids).toContain(process.pid);
  });

  test('whose server has taken the request still lets the output end', async ({ session, space }) => {
    const dead = join(session.home, 'dead');
    const server = await space.mountFuse([dead]);
    await server.toggleSwallowing();
    const status = new JsonLines(session, space.command(...statusCommand(session, [disk(dead)])));
    await expect.poll(status.texts).toEqual(['Disk: stale']);
    const exit = once(status.process, 'exit');
    status.process.kill('SIGTERM');
    await once(status.process.stdout!, 'end');
    // The kernel holds that one thread, even against SIGKILL, until the server answers.
    await server.toggleSwallowing();
    expect(await exit).toEqual([0, null]);
  });
});

test('pipes in place of every kernel file make stale readings, and the command ends', async ({ session }) => {
  const pipes = [
    'proc/stat',
    'proc/meminfo',
    'proc/loadavg',
    'sys/class/power_supply/BAT0/uevent',
    'sys/class/hwmon/hwmon0/name',
    'sys/class/backlight/a/max_brightness',
  ];
  for (const path of pipes)
    execFileSync('sh', ['-c', 'rm "$0"; mkfifo "$0"', session.write(`root/${path}`, '')]);
  const { readings } = JSON.parse(await session.run('lintel', 'snapshot', '--sysroot', 'root'));
  const stale = Object.keys(readings).filter((name) => readings[name].stale);
  expect(stale.sort()).toEqual(['battery', 'brightness', 'cpu', 'load', 'memory', 'sensors', 'temperature']);
});

test('scrolling sets a backlight that is not writable through logind', async ({ session, space }) => {
  const sysroot = join(session.home, 'root');
  session.write('root/sys/class/backlight/panel/brightness', '400\n');
  session.write('root/sys/class/backlight/panel/max_brightness', '1000\n');
  await space.sh('mount --bind root root; mount -o remount,bind,ro root');
  const address = session.env.DBUS_SESSION_BUS_ADDRESS;
  const command = space.command(
    ...statusCommand(session, [{ type: 'brightness' }], 86400),
    '--sysroot',
    sysroot,
  );
  const status = new JsonLines(session, command, { DBUS_SYSTEM_BUS_ADDRESS: address });
  await expect.poll(status.texts).toEqual(['40%']);

  status.click('brightness', Button.scrollUp);
  await expect.poll(() => status.stderr).toContain('panel is not writable, and logind did not set it');

  await startSessionBus(session);
  const logind = await serveLogind(address, sysroot);
  try {
    for (const button of [Button.scrollUp, Button.scrollUp, Button.scrollDown, Button.scrollUp])
      status.click('brightness', button);
    await expect
      .poll(() => logind.calls)
      .toEqual([450, 500, 450, 500].map((level) => ['backlight', 'panel', level]));
    await expect.poll(status.texts).toEqual(['50%']);

    logind.refusal = 'Your session has no seat';
    status.click('brightness', Button.scrollUp);
    await expect.poll(() => status.stderr).toContain('Your session has no seat');
  } finally {
    logind.close();
  }
});
