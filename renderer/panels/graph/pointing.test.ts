import { expect, test } from 'vitest';
import { afterKey, lonePoints, namedPeaks, pointedAt, sampled } from './pointing';
import { timeMarks } from './scale';

const blamed = [{ name: 'yes', amount: 1 }];
const peaks = [1, 40, 90, 1, null, 1, 70, 1];
const points = {
  from: 0,
  to: 100,
  times: [10, 20, 22, 30, 50, 70, 80, 100],
  columns: [{ peaks, means: peaks }],
  culprits: { 1: blamed, 2: blamed, 6: blamed },
};

test('the pointer catches the highest spike near it, else the nearest point, and nothing in a gap', () => {
  expect([0.2, 0.31, 0.92, 0.45, 0.01].map((place) => pointedAt(points, place, 0.03))).toEqual([
    2,
    3,
    7,
    undefined,
    undefined,
  ]);
});

test('a spike is named once, at its top, where there is room', () => {
  expect(namedPeaks(points, 0.01, 0)).toEqual([2, 6]);
  expect(namedPeaks(points, 0.01, 80)).toEqual([2]);
  expect(namedPeaks(points, 0.7, 0)).toEqual([2]);
});

test('a plateau is named although its highest point is not, but no shoulder stands for an unnamed top', () => {
  const withTop = (top) => {
    const values = [1, 75, top, 1];
    const columns = [{ peaks: values, means: values }];
    return namedPeaks({ ...points, times: [10, 20, 22, 30], columns, culprits: { 1: blamed } }, 0.1, 0);
  };
  expect([withTop(75.2), withTop(90)]).toEqual([[1], []]);
});

test('keys step over gaps and from peak to peak', () => {
  const after = (key, index?) => afterKey(key, index, sampled(points), [2, 6]);
  expect([after('ArrowLeft'), after('ArrowLeft', 5), after('ArrowRight', 7), after('ArrowLeft', 0)]).toEqual([
    7, 3, 7, 0,
  ]);
  expect([after('PageUp'), after('PageUp', 6), after('PageDown', 2), after('Tab', 2)]).toEqual([
    6,
    2,
    6,
    null,
  ]);
});

test('a first reading, and one between gaps, gets a dot', () => {
  const lone = (...values) =>
    lonePoints({ ...points, times: values, columns: [{ peaks: values, means: values }] });
  expect([lone(5), lone(1, 2, null, 3, null, 4, 5), lone()]).toEqual([[0], [3], []]);
});

test('the time axis marks round local times, and names each day at its midnight', () => {
  const at = (day, hour, minute = 0) => new Date(2026, 5, day, hour, minute).getTime();
  const labels = (from, to) => timeMarks({ from, to }, 7).map(({ label }) => label);
  expect(labels(at(1, 9, 43), at(1, 10, 43))).toEqual(['09:50', '10:00', '10:10', '10:20', '10:30', '10:40']);
  expect(labels(at(1, 10), at(2, 10))).toEqual(['12:00', '18:00', 'Tue', '06:00']);
  expect(labels(at(1, 10), at(8, 10))).toEqual(['Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun', 'Mon']);
});
