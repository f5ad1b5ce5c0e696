import fc from 'fast-check';
import { expect, test } from 'vitest';
import { percentAt, rawAt, type Scale } from './alsa-scale';

const withGain = (max: number, minGain: number, step: number): Scale => ({
  min: 0,
  max,
  gain: { min: minGain, max: minGain + max * step, at: (raw) => minGain + raw * step },
});

test('raw steps and small ranges are linear, and wide ranges follow loudness', () => {
  expect(percentAt({ min: -10, max: 30 }, 0)).toBe(25);
  expect(percentAt(withGain(8, -1200, 300), 2)).toBe(25);
  expect(Math.round(percentAt(withGain(150, -4500, 30), 63))).toBe(23);
  const mutesAtBottom = { min: 0, max: 60, gain: { min: -9_999_999, max: 0, at: (raw) => raw * 100 - 6000 } };
  expect(Math.round(percentAt(mutesAtBottom, 42))).toBe(50);
});

test('any control gives a percentage, and that leads back to its step', () => {
  const scale = fc.oneof(
    fc.nat(65_536).map((max): Scale => ({ min: 0, max })),
    fc.tuple(fc.nat(255), fc.integer({ min: -12_000, max: 0 }), fc.nat(150)).map((args) => withGain(...args)),
  );
  const property = fc.property(scale, fc.nat(), (control, seed) => {
    const raw = seed % (control.max + 1);
    const percent = percentAt(control, raw);
    expect(percent >= 0 && percent <= 100).toBe(true);
    expect(rawAt(control, percent)).toBe(raw);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
