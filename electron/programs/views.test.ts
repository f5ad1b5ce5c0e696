import { expect, test } from 'vitest';
import type { PlacedWindow } from '../window-manager/window-manager';
import { iconViews, windowList } from './views';

/** Window 0 has not been read yet. The others are of the program that their last digit names. */
const programOf = (window: number) =>
  window === 0
    ? undefined
    : { key: `${window % 10}`, icon: { id: `${window % 10}`, url: 'data:', symbolic: false } };
const placed = (window: number, more: Partial<PlacedWindow> = {}): PlacedWindow => ({
  id: window,
  window,
  workspace: 1,
  title: 't'.repeat(999),
  sticky: false,
  ...more,
});

test('a workspace shows each program once, and counts those beyond the limit', () => {
  const windows = [0, 1, 11, 2, 21, 3, 4, 14].map((window) => placed(window));
  expect(iconViews(windows, programOf, 2)['workspace:1']).toEqual({ icons: ['1', '2'], more: 2 });
});

test('a sticky window has an icon for the title, and none on a button', () => {
  expect(Object.keys(iconViews([placed(1, { sticky: true })], programOf, 4))).toEqual(['window:1', 'icon:1']);
});

test('the list has the first windows of one workspace, with titles of a bounded length', () => {
  const windows = Array.from({ length: 40 }, (_, window) => placed(window, { workspace: window % 2 }));
  const { windows: listed, more } = windowList(windows, programOf, 1);
  expect([listed.length, more, listed[1]]).toEqual([12, 8, { id: 3, icon: '3', title: 't'.repeat(200) }]);
});
