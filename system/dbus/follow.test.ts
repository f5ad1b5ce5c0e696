import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Bus, DAEMON } from './bus';
import { followSessionBus } from './follow';

const PATIENCE = { timeout: 20_000 };
vi.setConfig({ testTimeout: 60_000 });

function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'bus-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

async function startBus(address) {
  const daemon = spawn('dbus-daemon', ['--session', '--nofork', '--print-address', `--address=${address}`]);
  onTestFinished(() => void daemon.kill());
  await once(daemon.stdout, 'data');
  return daemon;
}

/** With a clock that the test steps. */
function follow(address) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const tries = vi.spyOn(Bus, 'connect');
  const buses: Bus[] = [];
  const stop = followSessionBus({ DBUS_SESSION_BUS_ADDRESS: address }, (bus) => buses.push(bus));
  onTestFinished(() => {
    stop();
    tries.mockRestore();
    vi.useRealTimers();
  });
  /** Lets ten tries fail, or fewer if no timer asks for more. */
  async function failRetries() {
    for (let round = 0; round < 10; round++) {
      await Promise.all(tries.mock.results.map(({ value }) => value));
      await vi.advanceTimersToNextTimerAsync();
    }
  }
  const connected = (count) => vi.waitFor(() => expect(buses).toHaveLength(count), PATIENCE);
  return { buses, stop, failRetries, connected };
}

test('it waits without a timer for a bus whose folder does not exist yet', async () => {
  const path = join(scratchFolder(), 'run/user/bus');
  const { buses, failRetries, connected } = follow(`unix:path=${path}`);
  await failRetries();
  expect(vi.getTimerCount()).toBe(0);
  mkdirSync(dirname(path), { recursive: true });
  await startBus(`unix:path=${path}`);
  await connected(1);
  expect(await buses[0]!.call(DAEMON, 'GetId')).toMatch(/^\w{32}$/);
});

test.for(['SIGKILL', 'SIGTERM'] as const)(
  'after %s it waits without a timer for the next bus',
  async (signal) => {
    const path = join(scratchFolder(), 'bus');
    let daemon = await startBus(`unix:path=${path}`);
    const { buses, failRetries, connected } = follow(`unix:path=${path}`);
    for (const count of [1, 2]) {
      await connected(count);
      const closed = new Promise<void>((done) => buses.at(-1)!.onClose(done));
      daemon.kill(signal);
      await Promise.all([closed, once(daemon, 'exit')]);
      expect(existsSync(path)).toBe(signal === 'SIGKILL');
      await vi.waitFor(async () => {
        await failRetries();
        expect(vi.getTimerCount()).toBe(0);
      }, PATIENCE);
      daemon = await startBus(`unix:path=${path}`);
    }
    await connected(3);
  },
);

test('it follows a link to where the bus will be', async () => {
  const [link, target] = [join(scratchFolder(), 'bus'), join(scratchFolder(), 'real')];
  symlinkSync(target, link);
  const { failRetries, connected } = follow(`unix:path=${link}`);
  await failRetries();
  await startBus(`unix:path=${target}`);
  await connected(1);
});

test('an abstract address, which cannot be watched, is tried until it is told to stop', async () => {
  const address = `unix:abstract=${randomUUID()}`;
  const { buses, stop, failRetries, connected } = follow(address);
  await failRetries();
  await startBus(address);
  vi.advanceTimersToNextTimer();
  await connected(1);
  const closed = new Promise<void>((done) => buses[0]!.onClose(done));
  stop();
  await closed;
  expect(vi.getTimerCount()).toBe(0);
});
