import { readFileSync } from 'node:fs';
import { availableParallelism, networkInterfaces } from 'node:os';
import type { Locator, Page } from '@playwright/test';
import { startPulseAudio } from './testbed';
import { SOUND_SERVERS } from './testbed/pipewire';
import { accessibilityFaults, amountIn, expect, fact, test } from './panels/fixtures';
import { closePopover, installLocale, openDashboard, openPopover } from './testbed/panels';
import { addSoundDevices, stageWorkingDay } from './testbed/working-day';

test('CPU, memory and disk agree with the system', async ({ desktop, launchBar }) => {
  const bar = await launchBar();
  const cpu = await openPopover(bar, 'cpu_usage');
  const cores = readFileSync('/proc/stat', 'utf8').match(/^cpu\d/gm)?.length ?? availableParallelism();
  await expect(cpu.getByRole('meter')).toHaveCount(cores);
  const loadError = async () =>
    (await amountIn(fact(cpu, '15 min'))) - Number(readFileSync('/proc/loadavg', 'utf8').split(' ')[2]);
  await expect.poll(loadError).toBeCloseTo(0, 1);
  const burner = desktop.spawn('sha256sum', ['/dev/zero']);
  await expect(cpu.getByRole('row', { name: `sha256sum ${burner.pid}` })).toBeVisible();
  burner.kill();
  await closePopover(desktop, cpu);

  const memory = await openPopover(bar, 'memory');
  const memoryRatio = async (label: string, column: number) =>
    (await amountIn(fact(memory, label))) /
    Number((await desktop.run('free', '-b')).split('\n')[1].split(/ +/)[column]);
  await expect.poll(() => memoryRatio('Total', 1)).toBeCloseTo(1, 1);
  await expect.poll(() => memoryRatio('Available', 6)).toBeCloseTo(1, 1);
  await closePopover(desktop, memory);

  const root = (await openPopover(bar, 'disk')).locator('.mount[data-path="/"]');
  const percentError = async () =>
    (await amountIn(root.locator('.item-line > :last-child'))) -
    Number.parseInt((await desktop.run('df', '--output=pcent', '/')).split('\n')[1]);
  await expect.poll(percentError).toBe(0);
});

test("an address is the kernel's, and a click copies it @x11", async ({ launchBar }) => {
  const own = Object.values(networkInterfaces()).flatMap((list) => list!.filter(({ internal }) => !internal));
  test.skip(own.length === 0, 'this machine has no address but loopback');
  const bar = await launchBar();
  const address = (await openPopover(bar, 'network')).locator('.address').first();
  const shown = await address.innerText();
  expect(own.map(({ cidr }) => cidr)).toContain(shown);
  await bar.click(address);
  await expect.poll(() => bar.inMain(({ clipboard }) => clipboard.readText())).toBe(shown.split('/')[0]);
});

for (const [name, startServer] of Object.entries(SOUND_SERVERS))
  test.describe(name, () => {
    test('the volume popover moves the server, and follows it', async ({ desktop, launchBar }) => {
      await startServer(desktop);
      await addSoundDevices(desktop);
      const bar = await launchBar();
      const popover = await openPopover(bar, 'volume');
      const slider = popover.getByRole('slider', { name: 'Volume', exact: true });
      const pactl = (...args: string[]) => expect.poll(() => desktop.run('pactl', ...args));
      await expect(slider).toHaveValue('45');

      await bar.click(slider);
      await pactl('get-sink-volume', 'speakers').toContain(' 50%');
      await desktop.key('Right');
      await pactl('get-sink-volume', 'speakers').toContain(' 51%');
      await bar.click(slider, 5);
      await pactl('get-sink-volume', 'speakers').toContain(' 46%');
      await desktop.run('pactl', 'set-sink-volume', 'speakers', '20%');
      await expect(slider).toHaveValue('20');

      await bar.click(popover.getByRole('button', { name: 'Mute', exact: true }));
      await pactl('get-sink-mute', 'speakers').toContain('yes');
      await bar.click(popover.getByRole('slider', { name: 'Microphone volume' }));
      await pactl('get-source-volume', 'mic').toContain(' 50%');
      await bar.click(popover.getByRole('button', { name: 'Mute the microphone' }));
      await pactl('get-source-mute', 'mic').toContain('yes');
      await bar.click(popover.getByRole('button', { name: 'Headphones' }));
      await pactl('get-default-sink').toBe('headphones');
    });

    test('the slider switches together with the output, also just after it was moved', async ({
      desktop,
      launchBar,
    }) => {
      await startServer(desktop);
      await addSoundDevices(desktop);
      await desktop.run('pactl', 'set-sink-volume', 'headphones', '15%');
      const bar = await launchBar();
      const popover = await openPopover(bar, 'volume');
      await expect(popover.getByRole('slider', { name: 'Volume', exact: true })).toHaveValue('45');
      const levelAtSwitch = await popover.evaluate((root) => {
        const slider = root.querySelector<HTMLInputElement>('.slider')!;
        const other = root.querySelector<HTMLElement>('.output[aria-pressed=false]')!;
        slider.dispatchEvent(new WheelEvent('wheel', { deltaY: -1, bubbles: true }));
        return new Promise((resolve) => {
          new MutationObserver(() => resolve(slider.value)).observe(other, {
            attributeFilter: ['aria-pressed'],
          });
          other.click();
        });
      });
      expect(levelAtSwitch).toBe('15');
      await expect.poll(() => desktop.run('pactl', 'get-sink-volume', 'speakers')).toContain(' 50%');
    });

    test('the popover of a block for another sink sets that sink', async ({ desktop, launchBar }) => {
      await startServer(desktop);
      await addSoundDevices(desktop);
      const bar = await launchBar({ config: '[[block]]\ntype = "volume"\ndevice = "pulse:headphones"\n' });
      const popover = await openPopover(bar, 'volume');
      await expect(popover.locator('.panel-figure')).toHaveText('100%');
      await desktop.key('Left');
      await expect.poll(() => desktop.run('pactl', 'get-sink-volume', 'headphones')).toContain(' 99%');
      expect(await desktop.run('pactl', 'get-sink-volume', 'speakers')).toContain(' 45%');
    });
  });

test('a block says what its open popover says, whatever its interval', async ({
  desktop,
  launchBar,
  staged,
}) => {
  const bar = await launchBar({ sysroot: staged.root, config: '[bar]\ninterval = 3600\n' });
  const block = (name: string) => bar.page().then((page) => page.locator(`.block[data-name=${name}]`));
  const cpu = await openPopover(bar, 'cpu_usage');
  staged.start('make', { cores: 8 });
  await expect(cpu.locator('.panel-figure')).toHaveText('100%');
  await expect(await block('cpu_usage')).toContainText('100%');
  await expect(fact(cpu, 'Temperature')).toHaveText('78°C');
  await expect(await block('cpu_temperature')).toContainText('78°C');
  await closePopover(desktop, cpu);

  const network = await openPopover(bar, 'network');
  staged.rxBytesPerSecond = 3e6;
  await expect(network.locator('.rate').first()).toHaveText('3.0 MB/s');
  await expect(await block('network')).toContainText('3.0 MB/s');
});

test("battery, brightness, temperature and traffic are the laptop's", async ({
  desktop,
  launchBar,
  staged,
}) => {
  staged.supply('BAT1', {
    status: 'Not charging',
    energy_now: 10e6,
    energy_full: 20e6,
    energy_full_design: 25e6,
  });
  const bar = await launchBar({ sysroot: staged.root });
  const battery = await openPopover(bar, 'battery');
  await expect(battery.locator('.panel-figure')).toHaveText('71%');
  await expect(fact(battery, 'Power')).toHaveText('8.0 W');
  await expect(fact(battery, 'Time left')).toHaveText(/^6 h 2\d min$/);
  await expect(battery.locator('.charge')).toHaveText([
    /BAT0.*91% health · 214 cycles7\d%/,
    /BAT1Not charging · 80% health50%/,
    'Wireless Mouse55%',
  ]);
  await closePopover(desktop, battery);

  const brightness = await openPopover(bar, 'brightness');
  await expect(brightness.getByRole('slider')).toHaveValue('70');
  await desktop.key('Left');
  const level = () => readFileSync(`${staged.root}/sys/class/backlight/intel_backlight/brightness`, 'utf8');
  await expect.poll(level).toBe('690');
  await closePopover(desktop, brightness);

  const cpu = await openPopover(bar, 'cpu_usage');
  await expect(fact(cpu, 'Temperature')).toHaveText('46°C');
  await closePopover(desktop, cpu);

  staged.rxBytesPerSecond = 3e6;
  const network = await openPopover(bar, 'network');
  await expect(network.locator('.rate')).toHaveText(['3.0 MB/s', '0 kB/s']);
});

test("an i3status clock opens a calendar in the user's locale, with the zones", async ({
  desktop,
  launchBar,
}) => {
  const bar = await launchBar({
    config: 'order += "time"\norder += "tztime far"\ntztime far {\n timezone = "Asia/Kolkata"\n}\n',
    env: { TZ: 'Pacific/Kiritimati', LC_TIME: 'de_DE.UTF-8' },
  });
  const clock = await openPopover(bar, 'time');
  const date = (zone: string, format: string) => desktop.run('env', `TZ=${zone}`, 'date', format);
  await expect(clock.getByRole('columnheader').nth(1)).toHaveText('Mo');
  await expect(async () => {
    const today = clock.locator('[aria-current=date]');
    const week = today.locator('..').getByRole('rowheader');
    expect(`${await today.innerText()} ${await week.innerText()}`).toBe(
      await date('Pacific/Kiritimati', '+%-d %-V'),
    );
    expect(await clock.locator('.zone').innerText()).toContain(await date('Asia/Kolkata', '+%H:%M'));
  }).toPass();
  const month = await clock.locator('.calendar h3').innerText();
  await bar.click(clock.getByRole('button', { name: 'Next month' }));
  await expect(clock.locator('.calendar h3')).not.toHaveText(month);
  await bar.click(clock.getByRole('button', { name: 'Today' }));
  await expect(clock.locator('.calendar h3')).toHaveText(month);
});

test("a calendar has its clock's installed locale, in the popover and the dashboard", async ({
  desktop,
  launchBar,
}) => {
  // Chromium has no Icelandic of its own.
  const folder = await installLocale(desktop, 'is_IS');
  const bar = await launchBar({
    config: '[[block]]\ntype = "time"\nlocale = "is_IS.UTF-8"\n',
    env: { LOCPATH: folder, LANG: 'en_US.UTF-8' },
  });
  const expectIcelandic = async (view: Locator | Page) => {
    await expect(view.locator('.month thead th')).toHaveText('Wk mán þri mið fim fös lau sun'.split(' '));
    const month = await desktop.run('env', `LOCPATH=${folder}`, 'LC_ALL=is_IS.UTF-8', 'date', '+%B');
    await expect(view.locator('.calendar h3')).toContainText(month);
  };
  const popover = await openPopover(bar, 'time');
  await expectIcelandic(popover);
  await closePopover(desktop, popover);
  await expectIcelandic(await openDashboard(bar));
});

for (const theme of ['dark', 'light']) {
  test(`every popover fits its monitor and passes axe-core, ${theme}`, async ({
    desktop,
    launchBar,
    staged,
  }) => {
    await startPulseAudio(desktop);
    stageWorkingDay(staged);
    await addSoundDevices(desktop);
    const bar = await launchBar({ sysroot: staged.root, config: `[bar]\ntheme = "${theme}"\n` });
    for (const name of [
      'network',
      'cpu_usage',
      'memory',
      'disk',
      'brightness',
      'volume',
      'battery',
      'time',
    ]) {
      const popover = await openPopover(bar, name);
      const { x, y, width, height } = await bar.screenArea(popover);
      expect(x >= 0 && y >= 0 && x + width <= 1366 && y + height <= 768, name).toBe(true);
      expect(await accessibilityFaults(popover.page())).toEqual([]);
      await closePopover(desktop, popover);
    }
  });
}

test('a sparkline rises with the load', async ({ launchBar, staged }) => {
  const bar = await launchBar({ sysroot: staged.root, config: '[bar]\ninterval = 0.5\n' });
  const outline = (await bar.page()).locator('.sparkline[data-series=cpu] path');
  await expect(outline).toHaveAttribute('d', /^M0 12(V11h2)+V12z$/);
  staged.start('make', { cores: 8 });
  await expect(outline).toHaveAttribute('d', /V0h2V12z$/);
});
