import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { THEMES } from '../../config/bar-options';

const css = readFileSync(new URL('themes.css', import.meta.url), 'utf8');

function luminance(hex) {
  const [red, green, blue] = [1, 3, 5].map((at) => {
    const channel = parseInt(hex.slice(at, at + 2), 16) / 255;
    return channel <= 0.04045 ? channel / 12.92 : ((channel + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function contrast(...colors) {
  const [darker, lighter] = colors.map(luminance).sort((a, b) => a - b);
  return (lighter + 0.05) / (darker + 0.05);
}

test.each(THEMES.filter((theme) => theme !== 'system'))('all text in %s meets WCAG AA', (theme) => {
  const rule = css.split(`[data-theme='${theme}']`)[1].split('}')[0];
  const colors = Object.fromEntries(
    [...rule.matchAll(/--([\w-]+): (#\w{6})/g)].map(([, name, hex]) => [name, hex]),
  );
  const pairs = [
    ...['text', 'text-muted', 'accent', 'accent-2', 'good', 'degraded', 'bad'].flatMap((text) =>
      ['background', 'surface', 'raised'].map((ground) => [text, ground]),
    ),
    ...['accent', 'degraded', 'bad'].map((ground) => ['on-accent', ground]),
  ];
  expect(pairs.filter(([text, ground]) => !(contrast(colors[text], colors[ground]) >= 4.5))).toEqual([]);
});
