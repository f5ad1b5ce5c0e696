import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Machine } from '../testing/machine';
import { brightness, nextLevel } from '.';

const light = (name, type, more = {}) => ({
  [`/sys/class/backlight/${name}`]: { type, brightness: 40, max_brightness: 100, ...more },
});

test.for([
  [
    'firmware before platform and raw',
    { ...light('a', 'raw'), ...light('b', 'platform'), ...light('panel', 'firmware') },
  ],
  [
    'the enabled connector',
    {
      ...light('a', 'raw'),
      ...light('b', 'raw', { device: { enabled: 'disabled' } }),
      ...light('panel', 'raw', { device: { enabled: 'enabled' } }),
    },
  ],
  ['the built-in screen before a monitor', { ...light('ddcci4', 'raw'), ...light('panel', 'raw') }],
  ['one that has levels', { ...light('a', 'firmware', { max_brightness: 0 }), ...light('panel', 'raw') }],
] as const)('picks %s', async ([, files]) => {
  expect(await new Machine(files).open(brightness).value()).toEqual({ percent: 40, device: 'panel' });
});

test('a device or two files may be named', async () => {
  const machine = new Machine({
    ...light('a', 'firmware'),
    ...light('b', 'raw', { brightness: 10 }),
    '/sys/x': { now: 3, top: 4 },
  });
  expect((await machine.open(brightness, { device: 'b' }).value()).percent).toBe(10);
  expect(
    (await machine.open(brightness, { levelPath: '/sys/x/now', maxPath: '/sys/x/top' }).value()).percent,
  ).toBe(75);
  expect((await machine.open(brightness, { device: 'c' }).read()).status).toBe('absent');
});

test('every notch of a fast scroll counts, and the screen stays lit', async () => {
  const probe = new Machine(light('panel', 'raw', { brightness: 400, max_brightness: 1000 })).open(
    brightness,
  );
  const scroll = (notches, percent) =>
    Promise.all(Array.from({ length: notches }, () => probe.act({ type: 'step', percent })));
  await scroll(4, 5);
  expect((await probe.value()).percent).toBe(60);
  await scroll(20, -5);
  expect((await probe.value()).percent).toBe(1);
  await expect(probe.act({ type: 'set', percent: NaN })).rejects.toThrow('must be a number');
  await probe.act({ type: 'set', percent: 250 });
  expect((await probe.value()).percent).toBe(100);
});

test('a backlight with few levels moves by one', () => {
  expect(nextLevel({ level: 3, max: 7 }, { type: 'step', percent: 5 })).toBe(4);
  expect(nextLevel({ level: 3, max: 7 }, { type: 'step', percent: -5 })).toBe(2);
});

test('no action blackens a lit screen, passes the top, or steps the wrong way', () => {
  const action = fc.record({
    type: fc.constantFrom('set', 'step'),
    percent: fc.double({ min: -200, max: 200, noNaN: true }),
  });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 200_000 }), fc.nat(), action, (max, seed, asked: any) => {
      const level = 1 + (seed % max);
      const next = nextLevel({ level, max }, asked);
      expect(Number.isInteger(next) && next >= 1 && next <= max).toBe(true);
      if (asked.type === 'step') expect((next - level) * asked.percent >= 0).toBe(true);
    }),
    { seed: 1 },
  );
});
