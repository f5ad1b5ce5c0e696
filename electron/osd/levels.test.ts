import { expect, test } from 'vitest';
import { Changes, SETTLE_MS } from './levels';

const at = (percent, device = 'speakers', muted = false) => ({ device, percent, muted });

test('the first reading is no change, nor is the same one again; a new level or muting is, at once', () => {
  const changes = new Changes();
  const samples = [at(40), at(40), at(45), at(45, 'speakers', true), at(45, 'speakers', true)];
  expect(samples.map((sample) => changes.isChange(sample, 0))).toEqual([false, false, true, true, false]);
});

test.each([
  ['another device', [at(40, 'headphones')]],
  ['a device that comes late', [undefined]],
  ['a device that comes back', [at(40), undefined]],
])('%s changes nothing until its level has been restored', (_, before) => {
  const changes = new Changes();
  for (const sample of before) expect(changes.isChange(sample, 0)).toBe(false);
  expect(changes.isChange(at(100), 1000)).toBe(false);
  expect(changes.isChange(at(30), 1000 + SETTLE_MS - 1)).toBe(false);
  expect(changes.isChange(at(30), 1000 + SETTLE_MS)).toBe(false);
  expect(changes.isChange(at(35), 1000 + SETTLE_MS)).toBe(true);
});
