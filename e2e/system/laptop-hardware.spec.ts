import { Button } from '../../blocks/block';
import { expect, test } from './laptop/fixtures';
import type { GuestProcess, Laptop } from './laptop/laptop';
import { parseUpdates, textsOf } from '../network/json-lines';

const BACKLIGHT = '/sys/class/backlight/acpi_video0';
const BATTERY_DRIVER = '/sys/bus/acpi/drivers/battery';

const I3STATUS_CONFIG = `general { output_format = "i3bar" }
order = { "battery all", "battery 0", "battery 1", "cpu_temperature 0", "cpu_temperature 1" }
battery all { format = "%status %percentage %remaining %consumption" }
battery 0 {
  format = "%percentage %remaining"
  last_full_capacity = true
  hide_seconds = false
  threshold_type = percentage
  low_threshold = 10
}
battery 1 { format_down = "no second" }
cpu_temperature 0 { format_above_threshold = "hot %degrees" }
cpu_temperature 1 { path = "/sys/class/thermal/thermal_zone*/temp" }
`;

/** Ticks come once a day, so whatever changes came from an event. */
async function statusOnEvents(laptop: Laptop, block: string) {
  await laptop.write('events.toml', `[bar]\ninterval = 86400\noutput_format = "i3bar"\n[[block]]\n${block}`);
  const status: GuestProcess = await laptop.spawn('lintel status -c events.toml');
  const text = async () => textsOf(parseUpdates(await status.lines()).at(-1) ?? []).join();
  return { ...status, text };
}

for (const [name, state, expected] of [
  ['discharging', '0 1 12000 30000 3252', 'BAT 60.00% 02:30 12.00W'],
  ['nearly empty and hot', '0 1 17300 4100 3582', 'BAT 8.20% 00:14 17.30W'],
  ['charging', '1 2 24000 36000 3100', 'CHR 72.00% 00:35 24.00W'],
  ['full', '1 0 0 48000 3100', 'FULL 96.00%  0.00W'],
]) {
  test(`battery and temperature are as in i3status when ${name}`, async ({ laptop }) => {
    await laptop.write('hardware.conf', I3STATUS_CONFIG);
    await laptop.run(`hw ${state}`);
    const lastLine = (lines: string[]) =>
      // Lintel numbers a repeated instance, so that clicks find their block.
      parseUpdates(lines)
        .at(-1)
        ?.map(({ name, instance, full_text, color }) => [
          name,
          instance?.replace(/#\d$/, ''),
          full_text,
          color,
        ]);
    const theirs = lastLine((await laptop.run('i3status -c hardware.conf --run-once')).split('\n'));
    expect(theirs[0][2]).toBe(expected);
    // Not --run-once: under emulation a cold start can take so long that the first reads count as stale.
    const status = await laptop.spawn('lintel status -c hardware.conf');
    await expect.poll(async () => lastLine(await status.lines()), { timeout: 120_000 }).toEqual(theirs);
    await status.stop();
  });
}

test('the snapshot reads the real devices', async ({ laptop }) => {
  await laptop.run(`hw 0 1 12000 30000 3252; echo 4 > ${BACKLIGHT}/brightness`);
  const expected = {
    battery: { value: { percent: 62.5, state: 'discharging', secondsLeft: 9000, watts: 12 } },
    temperature: { value: { celsius: 52 } },
    brightness: { value: { percent: 40 } },
  };
  expect(JSON.parse(await laptop.run('lintel snapshot')).readings).toMatchObject(expected);
});

test('power changes, and a battery that goes and returns, show by events alone', async ({ laptop }) => {
  await laptop.run('hw 0 1 12000 24000 3252');
  const status = await statusOnEvents(
    laptop,
    'type = "battery"\nformat = "%status %percentage"\nformat_down = "none"',
  );
  await expect.poll(status.text).toBe('BAT 50%');
  for (const [script, text] of [
    ['hw 1 2 24000 36000 3252', 'CHR 75%'],
    ['hw 1 0 0 38400 3252', 'IDLE 80%'],
    [`echo PNP0C0A:00 > ${BATTERY_DRIVER}/unbind`, 'none'],
    [`echo PNP0C0A:00 > ${BATTERY_DRIVER}/bind`, 'IDLE 80%'],
  ]) {
    await laptop.run(script);
    await expect.poll(status.text).toBe(text);
  }
  await status.stop();
});

test('brightness follows events, and scrolling sets it but never to black', async ({ laptop }) => {
  await laptop.run(`echo 6 > ${BACKLIGHT}/brightness`);
  const status = await statusOnEvents(laptop, 'type = "brightness"\nicon = false');
  await expect.poll(status.text).toBe('60%');
  await laptop.run(`echo 3 > ${BACKLIGHT}/brightness`);
  await expect.poll(status.text).toBe('30%');

  const buttons = [...Array(6).fill(Button.scrollDown), Button.scrollUp];
  await status.send(buttons.map((button) => `,${JSON.stringify({ name: 'brightness', button })}`).join('\n'));
  // Down to level 1, not 0, and so up to 2.
  await expect
    .poll(async () => [await laptop.run(`cat ${BACKLIGHT}/actual_brightness`), await status.text()])
    .toEqual(['2', '20%']);
  await status.stop();
});
