import { once } from 'node:events';
import { startSessionBus, until } from './testbed';
import { closePopover, openPopover } from './testbed/panels';
import { playback, startMpv, startScriptedPlayer, writeTrack } from './testbed/players';
import { expect, test } from './fixtures';
import { JsonLines } from './network/json-lines';
import { accessibilityFaults } from './panels/fixtures';
import { clickAndLeave } from './services/bar';

const [MIDDLE, RIGHT, BACK] = [2, 3, 8];
const MARKUP = '<b>Two</b> & %artist';
const config = (options = '') =>
  `[bar]\ninterval = 86400\noutput_format = "i3bar"\n[[block]]\ntype = "media"\n${options}`;

test('the block and its popover follow and control two mpvs, through their restart', async ({
  desktop,
  launchBar,
}) => {
  const bar = await launchBar({ config: config() });
  const block = (await bar.page()).locator('.block[data-name=media]');
  const ask = (...args) => desktop.run('playerctl', '--player=mpv', ...args);
  const album = ['One', MARKUP].map((title, at) =>
    writeTrack(desktop, { path: `an album/${at}.wav`, title, artist: 'Band', album: 'Record' }),
  );
  await desktop.run('convert', '-size', '300x200', 'xc:teal', 'an album/cover.jpg');
  const first = startMpv(desktop, ...album);
  await expect(block).toHaveText('One');
  await clickAndLeave(bar, desktop, block, MIDDLE);
  await expect(block).toHaveText(MARKUP);
  await clickAndLeave(bar, desktop, block, BACK);
  await expect(block).toHaveText('One');
  await clickAndLeave(bar, desktop, block, RIGHT);
  await expect(block).toHaveAttribute('data-icon', 'media-paused');
  expect(await ask('status')).toBe('Paused');

  const popover = await openPopover(bar, 'media');
  const button = (name) => popover.getByRole('button', { name, exact: true });
  const slider = popover.getByRole('slider', { name: 'Position' });
  const position = async () => Math.round(Number(await ask('position')));
  await expect(popover.locator('.track-text')).toHaveText('OneBandRecord');
  await expect(popover.getByRole('img', { name: 'Cover' })).toHaveJSProperty('naturalWidth', 300);
  await desktop.key('space');
  await expect(button('Pause')).toBeVisible();
  const before = Number(await slider.inputValue());
  await expect.poll(async () => Number(await slider.inputValue())).toBeGreaterThan(before + 1);
  await bar.click(button('Pause'));
  await expect(button('Play')).toBeVisible();
  await bar.click(slider);
  await expect.poll(async () => Math.abs((await position()) - 300)).toBeLessThan(4);
  const middle = await position();
  await desktop.key('Right');
  await expect.poll(position).toBe(middle + 5);
  await bar.click(button('Next'));
  await expect(popover.locator('.track-title')).toHaveText(MARKUP);

  desktop.spawn('playerctld');
  await until('playerctld', () =>
    desktop.run(
      'dbus-send',
      '--print-reply',
      '--dest=org.mpris.MediaPlayer2.playerctld',
      '/',
      'org.freedesktop.DBus.Peer.Ping',
    ),
  );
  const second = startMpv(desktop, writeTrack(desktop, { path: 'talk.wav', title: 'Talk', artist: 'Host' }));
  await expect(block).toHaveText('Talk');
  await expect(popover.locator('.player')).toHaveText([`mpv: ${MARKUP}paused`, 'mpv: Talkplaying']);
  await expect(popover.getByRole('img', { name: 'Cover' })).toHaveCount(0);
  expect(await accessibilityFaults(popover.page())).toEqual([]);
  await bar.click(popover.locator('.player').first());
  await expect(block).toHaveText(MARKUP);
  await closePopover(desktop, popover);
  await desktop.run('lintel', 'msg', 'action', 'media', 'seek', '100');
  await desktop.run('lintel', 'msg', 'action', 'media', 'rewind');
  await expect.poll(position).toBe(90);

  first.kill('SIGKILL');
  await expect(block).toHaveText('Talk');
  second.kill();
  await expect(block).toHaveCount(0);
  startMpv(desktop, album[0]);
  await expect(block).toHaveText('One');
});

test('the status line shows a track as text, and follows the bus through its restart', async ({
  session,
}) => {
  const options = 'markup = "pango"\nformat = "<i>%artist</i>: %title %position/%length"\nignore = ["other"]';
  const line = new JsonLines(session, [
    'lintel',
    'status',
    '-c',
    session.write('lintel.toml', config(options)),
  ]);
  line.process.stdin!.write('[\n');
  await expect.poll(line.texts).toEqual([]);
  for (const artist of ['A', 'B']) {
    const bus = await startSessionBus(session);
    await startScriptedPlayer(session, 'other', playback('Playing', 'Ignored'));
    const track = { 'xesam:artist': ['as', [artist]], 'mpris:length': ['x', 3_700_000_000n] };
    const player = await startScriptedPlayer(session, 'p', {
      ...playback('Paused', '<b>&', track),
      Position: ['x', 59_000_000n],
    });
    await expect.poll(line.texts).toEqual([`<i>${artist}</i>: &lt;b&gt;&amp; 0:59/1:01:40`]);
    line.click('media', RIGHT);
    await expect.poll(() => player.calls).toEqual([['PlayPause']]);
    player.set({ PlaybackStatus: ['s', 'Playing'] });
    await expect
      .poll(() => line.updates.flat().map((block) => block.full_text))
      .toContainEqual(expect.stringMatching(`${artist}.* 1:00/`));
    bus.kill();
    await once(bus, 'exit');
    await expect.poll(line.texts).toEqual([]);
  }
  expect(line.stderr).toBe('');
});
