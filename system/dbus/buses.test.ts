import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { DAEMON, type Bus } from './bus';
import { openBuses } from './buses';
import { connectToBus } from './connect';

vi.mock('./connect', { spy: true });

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

const sessionAt = (address) => openBuses({ DBUS_SESSION_BUS_ADDRESS: address }).session;

/** With a clock that the test steps. */
function follow(address) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const tries = vi.mocked(connectToBus);
  const buses: Bus[] = [];
  const stop = sessionAt(address).follow((bus) => bus && buses.push(bus));
  onTestFinished(() => {
    stop();
    tries.mockClear();
    vi.useRealTimers();
  });
  /** Lets ten tries fail, or fewer if no timer asks for more. */
  async function failRetries() {
    await vi.dynamicImportSettled();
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

test('users share one connection, each takes its names along, and the last closes it', async () => {
  const address = `unix:path=${scratchFolder()}/my%20bus`;
  await startBus(address);
  const hold = () =>
    new Promise<any>((held) => {
      const letGo = sessionAt(address).follow((bus) => held({ bus, letGo }));
    });
  const connections = async (bus) => (await bus.call(DAEMON, 'ListNames')).filter((name) => name[0] === ':');
  const [first, second] = await Promise.all([hold(), hold()]);
  await first.bus.requestName('org.example.First');
  const shared = await sessionAt(address).use(connections);
  expect(shared).toEqual([await second.bus.owner('org.example.First')]);

  first.letGo();
  expect(await second.bus.owner('org.example.First')).toBeUndefined();
  await expect(first.bus.call(DAEMON, 'GetId')).rejects.toThrow('closed');
  second.letGo();
  await expect.poll(() => sessionAt(address).use(connections)).not.toContain(shared[0]);
});

test.for([`unix:abstract=${randomUUID()}`, 'unix:path=/nonexistent/bus', undefined])(
  'a use of the missing bus at %s is refused',
  async (address) => {
    await expect(sessionAt(address).use(async () => {})).rejects.toThrow('there is no D-Bus session bus');
  },
);
