import { startPulseAudio, startSystemBus } from './testbed';
import { DEVICE, startBluez } from './testbed/bluez';
import { closePopover, openPopover } from './testbed/panels';
import { playback, startScriptedPlayer } from './testbed/players';
import { addMicrophone, record } from './testbed/sound';
import { expect, test } from './panels/fixtures';

const ALWAYS = [
  'network',
  'cpu_usage',
  'cpu_temperature',
  'memory',
  'disk',
  'brightness',
  'volume',
  'battery',
  'time',
  'quick_settings',
];

test('the default bar shows a block only while it has news, and all of them fit 1366 pixels', async ({
  desktop,
  launchBar,
  staged,
}, testInfo) => {
  await startPulseAudio(desktop);
  await startSystemBus(desktop);
  const bluez = await startBluez(desktop);
  const headset = await bluez.addDevice({ address: 'AA:00:00:00:00:01', name: 'WH-1000XM4', percent: 80 });
  const player = await startScriptedPlayer(desktop, 'mpv', playback('Stopped', 'The Girl from Ipanema'));
  await addMicrophone(desktop, 'Desk');
  const bar = await launchBar({ sysroot: staged.root });
  const page = await bar.page();
  const names = () =>
    page.locator('.bar .block:visible').evaluateAll((blocks) => blocks.map(({ dataset }) => dataset.name));
  const news = async () => (await names()).filter((name) => ![...ALWAYS, 'wireless'].includes(name));
  // A folder of kernel files sends no events.
  const setVpn = (isUp) => (staged.setVpn(isUp), desktop.lintel('msg', 'refresh', 'vpn'));
  await expect.poll(names).toEqual(expect.arrayContaining(ALWAYS));
  expect(await news()).toEqual([]);
  expect(await desktop.lintel('msg', 'popover', 'vpn')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('the block is hidden'),
  });
  await desktop.openWindow(
    'Notes on the harbour, and a title that is far too long for the room that is left',
  );

  player.set({ PlaybackStatus: ['s', 'Playing'] });
  const call = record(desktop, 'Firefox', 'desk');
  await desktop.run('setxkbmap', 'us,fr');
  await bluez.update(headset, DEVICE, { Connected: ['b', true] });
  await setVpn(true);
  await expect.poll(news).toEqual(['media', 'microphone', 'keyboard', 'bluetooth', 'vpn']);
  await expect(page.locator('.overflow-button:visible, .slot[data-clipped]')).toHaveCount(0);
  await expect(page.locator('.bar')).toHaveAttribute('data-fit');
  await expect(page.locator('.title')).toBeVisible();
  await page.screenshot({ path: testInfo.outputPath('bar.png') });

  call.kill();
  await setVpn(false);
  player.close();
  await desktop.run('setxkbmap', 'us');
  await expect.poll(news).toEqual(['bluetooth']);

  const popover = await openPopover(bar, 'bluetooth');
  await bar.click(popover.locator('.device'));
  await expect(page.locator('.block[data-name=bluetooth]')).toHaveText('on', { useInnerText: true });
  await expect(popover.locator('.device')).toContainText('Not connected');
  await closePopover(desktop, popover);
  await expect.poll(news).toEqual([]);
});
