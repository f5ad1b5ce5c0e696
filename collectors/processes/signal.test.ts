import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { expect, onTestFinished, test } from 'vitest';
import { openSystem } from '../../system/system';
import { processDetails } from './details';
import { sendSignal } from './signal';
import { parseStat } from './stat';

const system = openSystem();

function sleeper(argv0 = 'sleep') {
  const child = spawn('sleep', ['infinity'], { argv0, stdio: 'ignore' });
  onTestFinished(() => void child.kill('SIGKILL'));
  const { pid, startSeconds } = parseStat(readFileSync(`/proc/${child.pid}/stat`, 'utf8'));
  const endedBy = once(child, 'exit').then(([, signal]) => signal);
  /** Gives the signal that reached it first. */
  const finish = () => (child.kill('SIGVTALRM'), endedBy);
  return { identity: { pid, startSeconds }, endedBy, finish };
}

const detailsOf = (identity) => processDetails(system, identity, () => {}).read();

test.each(['SIGTERM', 'SIGKILL'] as const)(
  '%s reaches each process, and no descriptor stays open',
  async (signal) => {
    const both = [sleeper(), sleeper()];
    // A descriptor may close while it is listed, which makes `ls` fail.
    const open = () => spawnSync('ls', ['-l', `/proc/${process.pid}/fd`], { encoding: 'utf8' }).stdout;
    await sendSignal(system, { signal, processes: both.map(({ identity }) => identity) });
    expect(await Promise.all(both.map(({ endedBy }) => endedBy))).toEqual([signal, signal]);
    expect(open()).toContain(' 0 -> ');
    expect(open()).not.toContain('pidfd');
  },
);

test('a stopped process ends on SIGTERM too', async () => {
  const { identity, endedBy } = sleeper();
  process.kill(identity.pid, 'SIGSTOP');
  await expect.poll(() => readFileSync(`/proc/${identity.pid}/stat`, 'utf8')).toContain(') T ');
  await sendSignal(system, { signal: 'SIGTERM', processes: [identity] });
  expect(await endedBy).toBe('SIGTERM');
});

test('a PID that now belongs to a later process gets no signal, and shows no details', async () => {
  const { identity, finish } = sleeper();
  const earlier = { ...identity, startSeconds: identity.startSeconds - 0.01 };
  await expect(sendSignal(system, { signal: 'SIGKILL', processes: [earlier] })).rejects.toThrow(
    'already ended',
  );
  expect(await detailsOf(earlier)).toMatchObject({ status: 'absent' });
  expect(await finish()).toBe('SIGVTALRM');
});

test('one that has ended does not keep the signal from the others', async () => {
  const [gone, alive] = [sleeper(), sleeper()];
  await gone.finish();
  await sendSignal(system, { signal: 'SIGTERM', processes: [gone.identity, alive.identity] });
  expect(await alive.endedBy).toBe('SIGTERM');
});

test('the PIDs of a sysroot are never signalled', async () => {
  const { identity, finish } = sleeper();
  const sent = sendSignal({ ...system, sysroot: '/staged' }, { signal: 'SIGKILL', processes: [identity] });
  await expect(sent).rejects.toThrow('--sysroot');
  expect(await finish()).toBe('SIGVTALRM');
});

test('the command line is one printable line of bounded length, beside the user', async () => {
  expect(await detailsOf(sleeper('a\nb\u202Ec').identity)).toMatchObject({
    value: { commandLine: 'a b\uFFFDc infinity', user: userInfo().username },
  });
  expect(await detailsOf(sleeper('x'.repeat(9000)).identity)).toMatchObject({
    value: { commandLine: `${'x'.repeat(4096)}…` },
  });
});
