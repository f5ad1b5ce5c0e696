import { inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { imageIcon, pixmapIcon, type Pixmap } from './image';

const square = (side: number): Pixmap => [side, side, Buffer.alloc(side * side * 4)];
const bytesOf = (icon: { url: string } | null) => Buffer.from(icon!.url.split(',')[1]!, 'base64');
const widthOf = (icon: { url: string } | null) => bytesOf(icon).readUInt32BE(16);

test('a pixmap goes from ARGB to RGBA', () => {
  const png = bytesOf(pixmapIcon([[2, 1, Buffer.from([255, 1, 2, 3, 128, 200, 5, 6])]], 16));
  expect([...inflateSync(png.subarray(png.indexOf('IDAT') + 4))]).toEqual([0, 1, 2, 3, 255, 200, 5, 6, 128]);
});

test('the smallest pixmap that fills the room is taken, else the largest', () => {
  const pixmaps = [square(64), square(16), square(22)];
  expect([16, 18, 36, 128].map((px) => widthOf(pixmapIcon(pixmaps, px)))).toEqual([16, 22, 64, 64]);
});

test('huge pixmaps, and those that lie about their size, are passed over', () => {
  const unsound: Pixmap[] = [square(1025), [32, 32, Buffer.alloc(5)], [-1, -1, Buffer.alloc(4)], square(0)];
  expect(pixmapIcon(unsound, 32)).toBeNull();
  expect(widthOf(pixmapIcon([...unsound, square(8)], 32))).toBe(8);
});

test('a PNG that would unpack to a huge image is refused', () => {
  const png = bytesOf(pixmapIcon([square(1)], 1));
  png.writeUInt32BE(50_000, 20);
  expect(imageIcon(png)).toBeNull();
});

test("KDE's text-coloured icons are symbolic", () => {
  expect(imageIcon(Buffer.from('<svg><path class="ColorScheme-Text"/></svg>'))?.symbolic).toBe(true);
  expect(imageIcon(Buffer.from('<svg><path/></svg>'))?.symbolic).toBe(false);
});

test('any bytes give an image URL or nothing', () => {
  const start = fc.constantFrom('', '\x89PNG\r\n\x1a\n', '<svg');
  fc.assert(
    fc.property(start, fc.uint8Array(), (head, rest) => {
      const icon = imageIcon(Buffer.concat([Buffer.from(head, 'latin1'), rest]));
      expect(icon?.url ?? '').toMatch(/^(data:image\/(png|svg\+xml);base64,[\w+/=]+)?$/);
    }),
    { seed: 1 },
  );
});
