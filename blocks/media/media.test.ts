import { expect, test } from 'vitest';
import { ok } from '../../collectors/reading';
import { joinText } from '../../format/text';
import { configure } from '../testing/configure';

const TRACK = { player: 'mpv', state: 'playing', title: 'Song', artist: null, album: 'Record' };
const UNTIMED = { positionSeconds: null, lengthSeconds: null };

test.for([
  [{ title: 'A title that goes on and on and on' }, {}, 'A title that goes o…'],
  [{ title: null }, { format: '%title|%artist' }, 'mpv|'],
  [{ positionSeconds: 61.9, lengthSeconds: 244 }, { format: '%position/%length %progress' }, '1:01/4:04 25%'],
  [{}, { format: '%position %progress' }, '? ?'],
  [{ state: 'paused' }, { format_paused: '(%title)' }, '(Song)'],
])('%j with %j shows %j', ([reading, options, expected]) => {
  const block = configure('media', options).render(ok({ ...TRACK, ...UNTIMED, ...reading }));
  expect(joinText(block.text)).toBe(expected);
});

test('it has no ticks, and follows the position only where that is used', () => {
  const plain = configure('media', { format_alt: '%position' });
  expect([plain.intervalSeconds, plain.params]).toEqual([Infinity, {}]);
  for (const options of [{ format: '%position' }, { tooltip: '%progress' }, { hide_when: 'position > 5' }])
    expect(configure('media', options).params).toEqual({ followsPosition: true });
});
