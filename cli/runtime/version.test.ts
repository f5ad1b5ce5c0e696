import { expect, test } from 'vitest';
import { compareVersions, isVersion } from './version';

const OLDEST_FIRST =
  `9.0.0 33.2.1 45.0.0-1 45.0.0-alpha 45.0.0-alpha.2 45.0.0-alpha.10 45.0.0-alpha.x 45.0.0-beta.1
  45.0.0-nightly.20260801 45.0.0 45.8.2 45.8.10 45.9.0 45.10.0 46.0.0-beta.1 100.0.0`.split(/\s+/);

test('every pair of versions is in order', () => {
  for (const [i, a] of OLDEST_FIRST.entries()) {
    expect(isVersion(a), a).toBe(true);
    for (const [j, b] of OLDEST_FIRST.entries())
      expect(Math.sign(compareVersions(a, b)), `${a} against ${b}`).toBe(Math.sign(i - j));
  }
});

test.each(['', '45', '45.8', '45.8.2.bak', 'v45.8.2', 'mine', '...'])('"%s" is no version', (text) => {
  expect(isVersion(text)).toBe(false);
});
