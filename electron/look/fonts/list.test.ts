import { expect, test } from 'vitest';
import { FontList } from './list';

test.for([
  ['Noto Color Emoji:size=7', 9],
  ['Noto Color Emoji-15;2', 20],
  ['Noto Color Emoji:pixelsize=12', 12],
  ['Noto Color Emoji:size=9:scale=2', 12],
  ['emoji:size=9', 12],
  ['Noto Color Emoji', 13],
  ['Noto Color Emoji:scale=10', 13],
  ['NotoEmoji:scale=1', 13],
] as const)('%s is %i pixels high', ([pattern, size]) => {
  const fonts = new FontList(expect.fail).of(
    { patterns: ['DejaVu Sans:size=10', pattern] },
    { dpi: 96, scale: 1 },
  );
  expect(fonts[1]).toMatchObject({ family: 'Noto Color Emoji', size });
});
