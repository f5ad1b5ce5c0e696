import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AlsaControl, percentAt, rawAt, type Scale } from './alsa-control';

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

/** A card whose control has 32 steps of 1.5 dB. */
function card(raws: number[], address = {}, switches = [1, 1]) {
  const playback = {
    hasVolume: () => 1,
    hasSwitch: () => 1,
    getSwitch: (_, channel, isOn) => (isOn[0] = switches[channel]),
    hasChannel: (_, channel) => channel < raws.length,
    getRange: (_, min, max) => ([min[0], max[0]] = [0, 31]),
    getDecibelRange: async (_, min, max) => ([min[0], max[0]] = [-4650, 0]),
    toDecibels: (_, raw, gain) => ((gain[0] = raw * 150 - 4650), 0),
    getVolume: (_, channel, raw) => (raw[0] = raws[channel]),
    setVolume: async (_, channel, raw) => (raws[channel] = raw),
  };
  const alsa = {
    firstElement: () => 1n,
    nameOf: () => 'Master',
    indexOf: () => 0,
    playback,
    capture: playback,
  };
  return AlsaControl.find(alsa, 1n, { mixer: 'Master', index: 0, figure: 'first', ...address })!;
}

test.for([
  [{}, 16],
  [{ isLinear: true }, 32],
  [{ isLinear: true, figure: 'mean' }, 48],
])('with %j, the steps 10 and 20 are %i%%', async ([address, percent]) => {
  expect(await card([10, 20], address).read()).toMatchObject({ percent });
});

test('a control is muted only when every channel is', async () => {
  expect(await card([9, 9], {}, [0, 1]).read()).toMatchObject({ muted: false });
  expect(await card([9, 9], {}, [0, 0]).read()).toMatchObject({ muted: true });
});

test('small steps move a coarse control to silence and to its limit, and keep its balance', async () => {
  const raws = [20, 26];
  const control = card(raws);
  const scroll = async (percent) => {
    for (let notch = 0; notch < 40; notch++)
      await control.change({ type: 'step', percent, limitPercent: 74 });
    return raws;
  };
  expect(await scroll(-1)).toEqual([0, 0]);
  expect(await scroll(1)).toEqual([20, 26]);
});
