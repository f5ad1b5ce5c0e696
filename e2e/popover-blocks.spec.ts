import { Bar, startPulseAudio } from './testbed';
import { closePopover, openDashboard, openPopover } from './testbed/panels';
import { openPopup } from './testbed/screen';
import { addSoundDevices } from './testbed/working-day';
import { expect, test } from './fixtures';

const volumeBlock = (name, device) => `[[block]]\ntype = "volume"\nname = "${name}"\ndevice = "${device}"\n`;
const volumeOf = async (desktop, sink) =>
  /(\d+)%/.exec(await desktop.run('pactl', 'get-sink-volume', sink))[1];
const volumes = (desktop) => () =>
  Promise.all(['speakers', 'headphones'].map((sink) => volumeOf(desktop, sink)));

test("each volume block's slider moves its own sink, and no other once that is gone", async ({
  desktop,
  launchBar,
}) => {
  await startPulseAudio(desktop);
  await addSoundDevices(desktop);
  const bar = await launchBar({ config: volumeBlock('second', 'pulse:1') + volumeBlock('main', 'default') });

  let popover = await openPopover(bar, 'main');
  await desktop.key('Left');
  await expect.poll(volumes(desktop)).toEqual(['44', '100']);
  await closePopover(desktop, popover);

  const dashboard = await openDashboard(bar);
  await bar.click(dashboard.getByRole('slider', { name: 'Volume', exact: true }));
  await expect.poll(volumes(desktop)).toEqual(['44', '50']);
  await desktop.key('Escape');
  await expect.poll(() => dashboard.isClosed()).toBe(true);

  const page = await bar.page();
  const block = await page.locator('.block[data-name=second]').getAttribute('data-block');
  popover = await openPopover(bar, 'second');
  await expect(popover.locator('.panel-figure')).toHaveText('50%');
  await desktop.key('Left');
  await expect.poll(volumes(desktop)).toEqual(['44', '49']);
  await closePopover(desktop, popover);

  const modules = await desktop.run('pactl', 'list', 'short', 'modules');
  await desktop.run('pactl', 'unload-module', /^(\d+).*headphones/m.exec(modules)[1]);
  await expect(page.locator('.block[data-name=second]')).toBeHidden();
  // As from a slider that was being dragged when the sink went.
  await page.evaluate((block) => {
    const send = (request) => (window.opener ?? window.parent).lintel.send('popover', request);
    send({ type: 'show', block, range: '5m' });
    send({ type: 'act', block, name: 'set', payload: { percent: 7 }, serial: 0 });
  }, block);
  await expect.poll(() => bar.log()).toMatch(/Volume: .*sink/);
  expect(await volumeOf(desktop, 'speakers')).toBe('44');
});

test('a popover that is opened from the overflow list knows its block', async ({ startDesktop }) => {
  const desktop = await startDesktop({
    audio: true,
    monitors: [{ name: 'L', x: 0, y: 0, width: 320, height: 600 }],
  });
  await addSoundDevices(desktop);
  const clock = '[[block]]\ntype = "time"\nformat = "%F %R, week %V of %Y"\n';
  const bar = await Bar.launch(desktop, {
    config: volumeBlock('main', 'default') + volumeBlock('second', 'pulse:headphones') + clock,
  });
  await expect.poll(() => desktop.docks()).toHaveLength(1);
  await bar.click((await bar.page()).locator('.overflow-button'));
  await bar.click((await openPopup(bar)).locator('.block[data-name=second]'));
  const popover = await bar.pageWith('.popover');
  await expect(popover.locator('.panel-figure')).toHaveText('100%');
  await openPopup(bar);
  await desktop.key('Left');
  await expect.poll(volumes(desktop)).toEqual(['45', '99']);
});
