import { statSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { GIB } from '../../history/testing/machine';
import { HIDDEN, KeptBar, namesIn, samplesIn, SHOWN, temporaryPath } from '../../history/testing/kept-bar';

const [MINUTE, HOUR, DAY] = [60_000, 3_600_000, 86_400_000];

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

function bytesInUse() {
  collectGarbage();
  collectGarbage();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

// The limit guards against a hang: the month is 13,000 real writes.
test('over a month, the file and the memory stay flat', { timeout: 600_000 }, async () => {
  const path = temporaryPath();
  const bar = await KeptBar.start(path);
  const { machine, history } = bar;
  machine.battery = { percent: 80, state: 'discharging', watts: 9 };
  machine.gpu = { state: 'awake', percent: 12 };
  machine.mounts = [{ path: '/', usedBytes: 9e10, readOnly: false }];
  machine.fans = [{ label: 'fan1', rpm: 2100 }];
  const job = machine.start('job');
  const days = [];
  // Each day has an hour on screen with four spikes and a new interface, six hidden hours, and a suspend.
  for (let day = 0; day < 30; day++) {
    const card = {
      kind: 'ethernet',
      up: true,
      addresses: [],
      rxBytesPerSecond: 12_345,
      txBytesPerSecond: 678,
    };
    machine.interfaces = ['eth0', `usb${day}`].map((name) => ({ ...card, name }));
    job.name = `job-${day}`;
    let fileBytes = 0;
    const run = async (ms) => {
      await bar.run(ms);
      fileBytes = Math.max(fileBytes, statSync(path).size);
    };
    history.setPace(SHOWN);
    for (let quarter = 0; quarter < 4; quarter++) {
      await run(14 * MINUTE);
      Object.assign(job, { bytes: 2 * GIB }).burn(3);
      job.write(50e6);
      machine.flush(50e6);
      await run(MINUTE);
      Object.assign(job, { bytes: 0 }).burn(0);
      job.write(0);
      machine.flush(0);
    }
    history.setPace(HIDDEN);
    for (let quarter = 0; quarter < 24; quarter++) await run(15 * MINUTE);
    await bar.jump(17 * HOUR);
    days.push({ fileBytes, memoryBytes: bytesInUse() });
  }

  const most = (from, to, field) => Math.max(...days.slice(from, to).map((day) => day[field]));
  expect(most(20, 30, 'fileBytes')).toBeLessThan(most(10, 20, 'fileBytes') * 1.05);
  expect(most(0, 30, 'fileBytes')).toBeLessThan(1_000_000);
  // By then, the interfaces have reached their limit too.
  expect(most(24, 30, 'memoryBytes')).toBeLessThan(most(16, 22, 'memoryBytes') + 300_000);
  expect(bar.warnings).toEqual([]);

  const next = await KeptBar.start(path, { now: bar.now });
  expect(namesIn(await next.look('cpu', '7d'))).toEqual(
    [23, 24, 25, 26, 27, 28, 29].map((day) => `job-${day}`),
  );
  expect(bar.now - (await samplesIn(path))[0].time).toBeLessThan(14 * DAY);
});
