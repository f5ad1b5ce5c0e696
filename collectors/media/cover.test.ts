import { readFileSync, truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { playback, startScriptedPlayer } from '../../e2e/testbed/players';
import { privateBuses } from '../testing/buses';
import { Machine } from '../testing/machine';
import { loadCover, MAX_COVER_BYTES, MAX_COVER_SIDE_PX, mediaCover } from './cover';
import { imageHeader } from '../../system/image-header';

const dataUrl = (type, path) => `data:image/${type};base64,${readFileSync(path, 'base64')}`;

test('the size of each kind of image is read from its header', async () => {
  const { session } = await privateBuses();
  const kinds = [
    ['png', 'xc:red'],
    ['jpeg', 'xc:red'],
    ['jpeg', 'xc:red', '-interlace', 'JPEG', '-set', 'comment', 'words'],
    ['webp', 'xc:red'],
    ['webp', 'xc:red', '-define', 'webp:lossless=true'],
    ['webp', 'xc:#f008'],
  ];
  for (const [type, ...how] of kinds) {
    await session.run('convert', '-size', '301x17', ...how, `${type}:image`);
    const bytes = readFileSync(`${session.home}/image`);
    expect(imageHeader(bytes)).toEqual({ type, width: 301, height: 17 });
    expect(imageHeader(bytes.subarray(0, 21))).toBeUndefined();
  }
});

test('a cover is a bounded image in a file or inline, and nothing else', async () => {
  const { session } = await privateBuses();
  const image = async (name, size = '8x8') => {
    await session.run('convert', '-size', size, 'xc:red', 'png:made');
    await session.run('mv', 'made', name);
    return `${session.home}/${name}`;
  };
  const plain = await image('a b #1');
  const url = dataUrl('png', plain);
  const escaped = `file://${encodeURI(plain).replace('#', '%23')}`;
  for (const artUrl of [escaped, `file://${plain}`, `file://${await image('50%20')}`, plain, url])
    expect((await loadCover(artUrl)).value.url).toMatch(/^data:image\/png;base64,iVBOR/);
  expect((await loadCover(url.replace('image/png', 'text/html'))).value).toEqual({ url });

  const heavy = await image('heavy');
  truncateSync(heavy, MAX_COVER_BYTES + 1);
  const refused = {
    'too large': [heavy, dataUrl('png', heavy), await image('wide', `${MAX_COVER_SIDE_PX + 1}x1`)],
    'no PNG': [session.write('text', 'words'), `data:image/svg+xml;base64,${btoa('<svg/>')}`],
    neither: [
      'https://cover.invalid/a.png',
      `file://cover.invalid${plain}`,
      `${session.home}/missing`,
      session.home,
      new Machine().pipe('pipe'),
    ],
  };
  for (const [reason, artUrls] of Object.entries(refused))
    for (const artUrl of artUrls) expect((await loadCover(artUrl)).reason).toContain(reason);
});

test('the cover follows the track, also when each is written to the same file', async () => {
  const { session, watch } = await privateBuses();
  const file = `${session.home}/cover.jpg`;
  const player = await startScriptedPlayer(session, 'p', {});
  const cover = watch(mediaCover);
  for (const colour of ['red', 'blue']) {
    await session.run('convert', '-size', '8x8', `xc:${colour}`, file);
    player.set(playback('Playing', colour, { 'mpris:artUrl': ['s', `file://${file}`] }));
    await expect.poll(() => cover.latest.value?.url).toBe(dataUrl('jpeg', file));
  }
  player.set(playback('Playing', 'bare'));
  await expect.poll(() => cover.latest.status).toBe('absent');
});
