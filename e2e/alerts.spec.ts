import { once } from 'node:events';
import { sessionBus } from 'dbus-native';
import { expect, test } from './panels/fixtures';
import { startDunst } from './testbed/dunst';
import { killSessionBus } from './session-bus';
import { startSessionBus } from './testbed';

const NAME = 'org.freedesktop.Notifications';

/** A notification daemon. Gives the arguments of each notification. */
async function startNotifications(desktop) {
  const received: unknown[][] = [];
  const bus = sessionBus({ busAddress: desktop.env.DBUS_SESSION_BUS_ADDRESS });
  bus.connection.on('error', () => {});
  bus.exportInterface(
    { GetCapabilities: () => ['body', 'body-markup'], Notify: (...args) => received.push(args.slice(0, 7)) },
    '/org/freedesktop/Notifications',
    { name: NAME, methods: { GetCapabilities: ['', 'as', [], []], Notify: ['susssasa{sv}i', 'u', [], []] } },
  );
  await bus.requestName(NAME, 0);
  return received;
}

function charge(desktop, status: string, percent: number) {
  desktop.write(
    'root/sys/class/power_supply/BAT0/uevent',
    ['TYPE=Battery', `STATUS=${status}`, 'ENERGY_FULL=100000', `ENERGY_NOW=${percent}000`]
      .map((line) => `POWER_SUPPLY_${line}\n`)
      .join(''),
  );
}

test('a low battery notifies over D-Bus, and so does a full disk once that is turned on', async ({
  desktop,
  launchBar,
  staged,
}) => {
  const received = await startNotifications(desktop);
  await launchBar({ sysroot: staged.root, config: '[alerts]\nbattery_percent = 90\ndisk_percent = 0\n' });
  await expect
    .poll(() => received)
    .toEqual([
      [
        'Lintel',
        0,
        'battery-caution',
        'Battery low',
        expect.stringMatching(/^7\d% left, about \d h \d\d min\.$/),
        [],
        { urgency: 2 },
      ],
    ]);
  desktop.write('.config/lintel/config.toml', '[alerts]\nbattery_percent = 90\ndisk_percent = 0.001\n');
  await expect.poll(() => received.map((args) => args[3])).toEqual(['Battery low', 'Disk nearly full']);
});

test('a critical battery shows although dunst is paused, and its notification goes with the charger', async ({
  desktop,
  launchBar,
}) => {
  await startDunst(desktop);
  await desktop.run('dunstctl', 'set-paused', 'true');
  const waiting = () => desktop.run('dunstctl', 'count', 'waiting');
  charge(desktop, 'Discharging', 4);
  const config = '[bar]\ninterval = 0.2\n[alerts]\ndisk_percent = 0\n[[block]]\ntype = "battery"\n';
  const bar = await launchBar({ sysroot: `${desktop.home}/root`, config });
  await expect
    .poll(() => desktop.run('xwininfo', '-root', '-children'))
    .toMatch(/"Lintel display".* \d+x\d+\+\d/);
  const display = await bar.pageWith('.osd');
  await expect(display.locator('.osd')).toHaveText('Battery critical4%');
  await expect.poll(waiting).toBe('1');
  charge(desktop, 'Charging', 6);
  await expect((await bar.page()).locator('.block')).toContainText('6%');
  // A staged charger raises no event, but a new config has the alerts read again.
  desktop.write('.config/lintel/config.toml', config.replace('0.2', '1'));
  await expect.poll(waiting).toBe('0');
});

test("dunst shows the battery's command before it runs, and the program that fills the memory", async ({
  desktop,
  launchBar,
}) => {
  await startDunst(desktop);
  const leave = (kibibytes: number) =>
    desktop.write('root/proc/meminfo', `MemTotal: 8000000 kB\nMemAvailable: ${kibibytes} kB\n`);
  leave(4_000_000);
  desktop.write('root/proc/uptime', '100 100\n');
  desktop.write('root/proc/7/stat', `7 (hog) S 1 7 7 0 -1 0 0 0 0 0 0 0 0 0 20 0 1 0 5 0 99999\n`);
  desktop.write('root/proc/7/smaps_rollup', `Pss: ${7 * 2 ** 20} kB\nAnonymous: 0 kB\n`);
  charge(desktop, 'Discharging', 12);
  const alerts = 'battery_percent = [30, 12]\nbattery_command = "touch ~/ran"\ndisk_percent = 0';
  await launchBar({
    sysroot: `${desktop.home}/root`,
    config: `[bar]\ninterval = 0.2\n[alerts]\n${alerts}\n`,
  });
  const displayed = () => desktop.run('dunstctl', 'count', 'displayed');
  await expect.poll(displayed).toBe('2');
  leave(300_000);
  await expect.poll(displayed).toBe('3');
  leave(4_000_000);
  await expect.poll(displayed).toBe('2');

  await desktop.run('dunstctl', 'close-all');
  const [closed] = JSON.parse(await desktop.run('dunstctl', 'history')).data;
  expect(closed.map(({ summary, body }) => `${summary.data}: ${body.data}`).toSorted()).toEqual([
    'Battery critical: 12% left.',
    'Memory nearly full: Over 95% is in use. hog uses the most, 7.0 GiB.',
    expect.stringMatching(/^Plug in within 60 s: .*touch ~\/ran.* Close this to cancel\.$/),
  ]);
});

test('an alert that found no session bus is shown once there is one', async ({
  desktop,
  launchBar,
  staged,
}) => {
  await killSessionBus(desktop);
  const bar = await launchBar({ sysroot: staged.root, config: '[alerts]\nenabled = false\n' });
  await bar.page();
  desktop.write('.config/lintel/config.toml', '[alerts]\nbattery_percent = 90\ndisk_percent = 0\n');
  await expect.poll(() => bar.log()).toContain('cannot show the alert "Battery low"');
  await startSessionBus(desktop);
  const received = await startNotifications(desktop);
  // It goes out with the next reading, and those are a minute apart.
  await expect.poll(() => received.map((args) => args[3]), { timeout: 120_000 }).toEqual(['Battery low']);
});

test.describe('with two bar blocks', () => {
  const i3Config = ['a', 'b'].map((id) => `bar {\n id ${id}\n i3bar_command true\n}\n`).join('');
  test.use({ desktopOptions: { i3Config } });

  test('each alert comes once, whichever bar has it turned on and whichever ends', async ({
    desktop,
    launchBar,
    staged,
  }) => {
    const received = await startNotifications(desktop);
    const summaries = () => received.map((args) => args[3]);
    const write = (id: string, label: string, alerts: string) =>
      desktop.write(`${id}.toml`, `[alerts]\n${alerts}\n[[block]]\ntype = "time"\nformat = "${label}"\n`);
    const launch = (barId: string, alerts: string) =>
      launchBar({ barId, sysroot: staged.root, configPath: write(barId, 'start', alerts) });
    const [battery, both] = [0, 0.001].map((percent) => `battery_percent = 90\ndisk_percent = ${percent}`);

    const survivor = await launch('a', 'enabled = false');
    const block = (await survivor.page()).locator('.block');
    const configure = async (label: string, alerts: string) => {
      write('a', label, alerts);
      await expect(block).toHaveText(label);
    };
    const sender = await launch('b', battery);
    await expect.poll(summaries).toEqual(['Battery low']);
    await configure('both', both);
    await expect.poll(summaries).toEqual(['Battery low', 'Disk nearly full']);

    await sender.page();
    sender.process.kill('SIGKILL');
    await once(sender.process, 'exit');
    await configure('battery', battery);
    await configure('both again', both);
    await expect.poll(summaries).toEqual(['Battery low', 'Disk nearly full', 'Disk nearly full']);
  });
});
