import fc from 'fast-check';
import { expect, test } from 'vitest';
import { windowIcon } from './window-programs';

const OPAQUE = 0xff112233;
const image = (side: number, pixel = OPAQUE): number[] => [side, side, ...Array(side * side).fill(pixel)];

/** The side of the image that is picked, and how many words were fetched for it. */
async function pick(words: number[], sizePx = 16) {
  const property = Buffer.from(Uint32Array.from(words).buffer);
  let fetched = 0;
  const icon = await windowIcon(async (offset, count) => {
    fetched += count;
    return property.subarray(offset * 4, (offset + count) * 4);
  }, sizePx);
  return { side: icon && Buffer.from(icon.url.split(',')[1]!, 'base64').readUInt32BE(16), fetched };
}

test('only the smallest image that is large enough is fetched, else the largest', async () => {
  const words = [image(1024), image(16), image(48), image(32)].flat();
  expect(await pick(words, 20)).toEqual({ side: 32, fetched: 32 * 32 + 10 });
  expect((await pick(words, 64)).side).toBe(48);
});

test.each([
  ['nothing', [], null],
  ['only a huge image', image(600), null],
  ['a size that is absurd', [0xffffffff, 0xffffffff, 1], null],
  ['a size of 0', [0, 0, ...image(16)], null],
  ['a good image before a cut one', [...image(8), ...image(16).slice(0, -1)], 8],
  ['a good image after a clear one', [...image(16, 0x00ffffff), ...image(32)], 32],
])('a property with %s', async (_, words, side) => {
  expect((await pick(words)).side).toBe(side);
});

test('any words give an icon or none, after few reads', async () => {
  const word = fc.oneof(fc.nat(3), fc.nat(0xffffffff));
  const holds = async (words: number[]) => void expect((await pick(words)).fetched).toBeLessThan(2 ** 20);
  await fc.assert(fc.asyncProperty(fc.array(word, { maxLength: 300, size: 'max' }), holds), { seed: 1 });
});
