import { once } from 'node:events';
import { expect, test } from 'vitest';
import { variants } from '../../e2e/testbed/mock-service';
import { playback, startMpv, startScriptedPlayer, writeTrack } from '../../e2e/testbed/players';
import { startSessionBus } from '../../e2e/testbed/services';
import { absent, failed } from '../reading';
import { privateBuses } from '../testing/buses';
import { SteppedTime } from '../testing/stepped-time';
import { media } from '.';

const NOTHING = absent('no player has a track');
const SEEKABLE = { 'mpris:length': ['x', 200_000_000n], 'mpris:trackid': ['o', '/track/1'] };

async function setUp(params = {}) {
  const buses = await privateBuses();
  const time = (buses.system.time = new SteppedTime());
  const block = buses.watch(media, params);
  const start = (id, properties) => startScriptedPlayer(buses.session, id, properties);
  // Time passes too, because reads of one player keep a short distance.
  const poll = (pick, stepMs = 10) => expect.poll(() => time.step(stepMs).then(pick));
  const shows = (value, watch = block) => poll(() => watch.latest?.value).toMatchObject(value);
  const act = async (action) => {
    await time.step(10);
    await block.act(action);
  };
  return { ...buses, time, block, start, poll, shows, act };
}

test('it shows what plays, else what played last, and keeps to a player that the user picked', async () => {
  const { block, start, poll, shows, act } = await setUp();
  await poll(() => block.latest).toEqual(NOTHING);
  const music = await start('music', playback('Playing', 'Song'));
  await shows({ title: 'Song', state: 'playing', player: 'music' });
  const video = await start('video.instance2', playback('Paused', 'Film'));
  await shows({ title: 'Song', players: [{ id: 'music' }, { name: 'video', state: 'paused' }] });
  video.set(playback('Playing', 'Film'));
  await shows({ title: 'Film' });
  music.set(playback('Playing', 'Next song'));
  await shows({ title: 'Film', players: [{ title: 'Next song' }, {}] });
  video.set(playback('Paused', 'Film'));
  await shows({ title: 'Next song' });
  music.set(playback('Paused', 'Next song'));
  await shows({ title: 'Next song', state: 'paused' });

  music.set(playback('Playing', 'Next song'));
  await shows({ state: 'playing' });
  video.set(playback('Playing', 'Film'));
  await shows({ title: 'Film' });
  await act({ type: 'play-pause' });
  video.set(playback('Paused', 'Film'));
  await shows({ title: 'Film', state: 'paused' });
  await act({ type: 'choose', id: 'music' });
  await act({ type: 'next' });
  expect([music.calls, video.calls]).toEqual([[['Next']], [['PlayPause']]]);
  video.set(playback('Playing', 'Film'));
  await shows({ title: 'Film' });
  await expect(act({ type: 'choose', id: 'vid' })).rejects.toThrow('no player named vid');
  video.close();
  await shows({ title: 'Next song', players: [{ id: 'music' }] });
});

test('mpv is told to repeat', async () => {
  // A real player answers in real time.
  const { session, watch } = await privateBuses();
  const block = watch(media);
  const shows = (value) => expect.poll(() => block.latest?.value).toMatchObject(value);
  startMpv(session, '--pause', writeTrack(session, { path: 'a.wav', title: 'Song', artist: 'Band' }));
  await shows({ title: 'Song', repeats: 'None' });
  for (const repeats of ['Track', 'None']) {
    await block.act({ type: 'toggle-repeat', of: 'Track' });
    await shows({ repeats });
  }
});

// Debian's mpv-mpris asks mpv for a property that it no longer has, so it cannot tell whether it shuffles.
test('shuffling is followed and switched', async () => {
  const { start, shows, act } = await setUp();
  const player = await start('music', playback('Playing', 'Song'));
  await shows({ shuffles: false });
  player.set({ Shuffle: ['b', true] });
  await shows({ shuffles: true });
  await act({ type: 'toggle-shuffle' });
  await act({ type: 'stop' });
  expect(player.calls).toEqual([['Set', expect.any(String), 'Shuffle', false], ['Stop']]);
});

test('idle tabs, second names and playerctld are not listed, and a filter narrows the rest', async () => {
  const { watch, start, shows } = await setUp();
  const idle = (at) => ({ PlaybackStatus: ['s', at % 2 ? 'Paused' : 'Stopped'], Metadata: ['a{sv}', {}] });
  const tabs = await Promise.all([...Array(30).keys()].map((at) => start(`browser.tab${at}`, idle(at))));
  await start('playerctld', playback('Playing', 'Song'));
  await (await start('vlc', playback('Paused', 'Song'))).takeName('vlc.instance9');
  tabs[7].set({ PlaybackStatus: ['s', 'Playing'] });
  await shows({ id: 'browser.tab7', title: null, players: [{ id: 'browser.tab7' }, { id: 'vlc' }] });
  await shows({ id: 'vlc', players: [{}] }, watch(media, { except: ['browser'] }));
  await shows({ id: 'vlc', players: [{}] }, watch(media, { only: ['VLC', 'brow'] }));
  tabs[7].set({ PlaybackStatus: ['s', 'Paused'] });
  await shows({ id: 'browser.tab7', state: 'paused' });
  tabs[7].set({ PlaybackStatus: ['s', 'Stopped'] });
  await shows({ id: 'vlc', players: [{}] });
});

test('a field of a wrong type is unknown and spoils no other', async () => {
  const { start, shows } = await setUp();
  const player = await start('odd', { PlaybackStatus: ['s', 'playing'] });
  await shows({ state: 'playing', title: null, artist: null, positionSeconds: null, canSeek: false });
  const cases = [
    [
      { 'xesam:title': ['i', 7], 'xesam:artist': ['s', 'One'] },
      { title: null, artist: 'One' },
    ],
    [
      { 'xesam:artist': ['as', ['A', '', 'B']], 'mpris:length': ['d', 3e6] },
      { artist: 'A, B', lengthSeconds: 3 },
    ],
    [{ 'xesam:artist': ['as', ['']], 'xesam:albumArtist': ['as', ['Band']] }, { artist: 'Band' }],
    [
      { 'xesam:artist': ['ai', [1]], 'mpris:length': ['s', '4000000'] },
      { artist: null, lengthSeconds: 4 },
    ],
    [
      { 'xesam:title': ['s', ' a\n\tb '], 'mpris:length': ['x', 2n ** 63n - 1n] },
      { title: 'a b', lengthSeconds: null },
    ],
    [
      { 'xesam:url': ['s', 'file:///a/b%20c.ogg'], 'mpris:length': ['b', true] },
      { title: 'b c.ogg', lengthSeconds: null },
    ],
    [
      { 'xesam:url': ['s', 'file:///100%.ogg'], 'mpris:length': ['i', -1] },
      { title: '100%.ogg', lengthSeconds: null },
    ],
    [{ 'xesam:title': ['s', `a${'😀'.repeat(50_000)}`] }, { title: `a${'😀'.repeat(149)}` }],
  ];
  for (const [metadata, value] of cases) {
    player.set({ Metadata: ['a{sv}', variants(metadata)] });
    await shows(value);
  }
  player.set({ Metadata: ['s', 'none'], Position: ['s', 'far'], CanGoNext: ['b', false], Rate: ['s', 'x'] });
  await shows({ title: null, positionSeconds: null, canGoNext: false, canGoPrevious: true });
});

test('a property that cannot be read spoils no other', async () => {
  const { start, shows } = await setUp();
  const player = await start('web', { ...playback('Paused', 'One'), Position: ['x', 0n] });
  await shows({ title: 'One', positionSeconds: 0 });
  player.broken = 'Position';
  player.set(playback('Playing', 'Two'));
  await shows({ title: 'Two', state: 'playing', positionSeconds: null });
});

test("VLC's title of a radio stream is the song, and its album the station", async () => {
  const { start, shows } = await setUp();
  const player = await start('vlc', playback('Playing', 'Radio', { 'vlc:nowplaying': ['s', 'Band - Song'] }));
  await shows({ title: 'Band - Song', album: 'Radio' });
  player.set(playback('Playing', 'Radio', { 'vlc:nowplaying': ['s', ' '] }));
  await shows({ title: 'Radio', album: null });
});

test('the position costs nothing unless it is followed, and then only while a track plays', async () => {
  const { time, watch, start, shows } = await setUp();
  const player = await start('p', { ...playback('Playing', 'Song', SEEKABLE), Position: ['x', 0n] });
  await shows({ title: 'Song' });
  const idleCost = async () => {
    const before = [time.wakeUps, player.reads];
    await time.step(100_000);
    return [time.wakeUps - before[0], player.reads - before[1]];
  };
  expect(await idleCost()).toEqual([0, 0]);

  player.set({ Position: ['x', 50_500_000n], Rate: ['d', 2] }, false);
  const popover = watch(media, { followsPosition: true });
  const second = () => Math.floor(popover.latest?.value.positionSeconds);
  await expect.poll(second).toBe(50);
  const seconds = [];
  for (let tick = 0; tick < 3; tick++) seconds.push(await time.step(500).then(second));
  expect(seconds).toEqual([51, 52, 53]);
  player.set({ PlaybackStatus: ['s', 'Paused'] });
  await shows({ state: 'paused', positionSeconds: 50.5 }, popover);
  expect(await idleCost()).toEqual([0, 0]);
});

test('it seeks by position where there is a track id, and by distance where there is none', async () => {
  const { start, shows, act } = await setUp();
  const player = await start('p', { ...playback('Paused', 'One', SEEKABLE), Position: ['i', 20_000_000] });
  await shows({ canSeek: true });
  await act({ type: 'seek', toSeconds: 999 });
  await act({ type: 'skip', bySeconds: -30 });
  player.set(playback('Paused', 'Two', { ...SEEKABLE, 'mpris:trackid': ['s', 'spotify:track:1'] }));
  await shows({ title: 'Two' });
  await act({ type: 'seek', toSeconds: 5 });
  expect(player.calls).toEqual([
    ['SetPosition', '/track/1', 200_000_000n],
    ['Seek', -30_000_000n],
    ['Seek', -15_000_000n],
  ]);
  player.set({ ...playback('Paused', 'Three', SEEKABLE), Position: ['x', -173_151n] });
  await shows({ title: 'Three', positionSeconds: 0, canSeek: true });
  player.set({ CanSeek: ['b', false] });
  await shows({ canSeek: false });
  await expect(act({ type: 'seek', toSeconds: 5 })).rejects.toThrow('p cannot seek');
});

test('a player that hangs or floods spoils no other, and all return with the bus', async () => {
  const { session, sessionDaemon, block, start, poll, shows, act } = await setUp();
  const bad = await start('bad', playback('Playing', 'Stuck'));
  await shows({ title: 'Stuck' });
  bad.hangs = true;
  await expect(act({ type: 'pause' })).rejects.toThrow('does not answer');
  await poll(() => block.latest).toEqual(failed('org.mpris.MediaPlayer2.bad does not answer'));
  const good = await start('good', playback('Paused', 'Fine'));
  await shows({ title: 'Fine', players: [{}] });
  bad.hangs = false;
  await poll(() => block.latest.value.players.length, 60_000).toBe(2);

  const { reads } = bad;
  for (let count = 1; count <= 5000; count++) bad.set(playback('Playing', `Flood ${count}`));
  good.set(playback('Playing', 'Still fine'));
  await shows({ players: [{ title: 'Flood 5000' }, { title: 'Still fine' }] });
  expect(bad.reads - reads).toBeLessThan(200);

  sessionDaemon.kill();
  await once(sessionDaemon, 'exit');
  await poll(() => block.latest).toEqual(NOTHING);
  await startSessionBus(session);
  await start('good', playback('Playing', 'Back'));
  await shows({ title: 'Back' });
});
