import fc from 'fast-check';
import { expect, test } from 'vitest';
import { RANGES } from './ranges';
import { Track } from './track';

const START = 1_800_000_000_000;

function recorded(values, track = new Track(1), from = START) {
  values.forEach((value, index) => track.add(from + index * 5000, [value], 5000));
  return track;
}

test('a peak of one sample survives in every range, beside the mean', () => {
  const track = recorded(Array.from({ length: 48 }, (_, index) => (index === 20 ? 96 : 0)));
  const peakIn = (range) => Math.max(...track.points(range, START + 239_000).columns[0].peaks);
  expect(['5m', '1h', '24h'].map(peakIn)).toEqual([96, 96, 96]);
  expect(track.points('24h', START + 239_000).columns[0].means).toEqual([expect.closeTo(2)]);
});

test('a mean weighs each sample by the time that it covers', () => {
  const track = new Track(1);
  track.add(START, [0], 5000);
  track.add(START + 1000, [60], 5000);
  expect(track.points('1h', START + 1000).columns[0].means).toEqual([10]);
});

test('a suspend is a gap in each range whose points are shorter than it', () => {
  const track = recorded([3, 4], recorded([1, 2]), START + 60_000);
  recorded([5], track, START + 240_000);
  expect(track.points('5m', START + 240_000).columns[0].peaks).toEqual([1, 2, null, 3, 4, null, 5]);
  expect(track.points('24h', START + 240_000).columns[0].peaks).toEqual([4, 5]);
});

test('a small peak does not lend its culprits to a much higher one', () => {
  const track = recorded([10]);
  track.blame(START, 10, [{ name: 'bystander', amount: 10 }]);
  recorded([90], track, START + 5000);
  expect(track.points('24h', START + 5000).culprits).toEqual({});
});

test('samples from before the clock was set back do not come round again', () => {
  const track = recorded([9], recorded([1, 2, 3, 4]), START + 7000);
  expect(track.points('5m', START + 20_000).columns[0].peaks).toEqual([1, 2, null, 9]);
});

test('a point keeps the culprits of its highest sample', () => {
  const track = new Track(1);
  [30, 90, 60].forEach((value, index) => {
    track.add(START + index * 5000, [value], 5000);
    track.blame(START + index * 5000, value, [{ name: `at ${value}`, amount: value }]);
  });
  expect(track.points('24h', START + 10_000).culprits).toEqual({ 0: [{ name: 'at 90', amount: 90 }] });
});

test('whatever the clock does, the points are few, in order, in range and within the values', () => {
  const sample = fc.tuple(fc.oneof(fc.nat(6000), fc.integer({ min: -1e8, max: 1e8 })), fc.nat(100));
  const property = fc.property(fc.array(sample, { maxLength: 800, size: 'max' }), (samples) => {
    const track = new Track(1);
    let now = START;
    for (const [stepMs, value] of samples) track.add((now += stepMs), [value], 5000);
    for (const [range, { spanMs, bucketMs }] of Object.entries(RANGES)) {
      const { times, columns } = track.points(range as any, now);
      expect(times.length).toBeLessThanOrEqual(2 * (spanMs / bucketMs + 1));
      expect(times).toEqual(times.toSorted((a, b) => a - b));
      expect(times.every((at) => at <= now && at >= now - spanMs - bucketMs)).toBe(true);
      const { means, peaks } = columns[0];
      expect(means.every((mean, at) => mean === null || (mean >= 0 && mean <= peaks[at] + 1e-3))).toBe(true);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 30 });
});

test('a span from the edge of a graph is as fine as that graph, and stays so while it is looked at', () => {
  const track = new Track(1);
  for (let second = 1; second <= 600; second++) track.add(second * 1000, [second], 1000);
  const span = { from: 299_000, to: 400_000 };
  const first = track.points(span, 600_000);
  expect(first.times).toHaveLength(101);
  expect(track.points(span, 900_000)).toEqual(first);
  expect(track.points({ ...span }, 900_000).times).toHaveLength(12);
});
