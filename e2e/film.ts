import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { isLight } from '../electron/look/theme';
import { until, type Desktop } from './testbed';

/** What a busy Chromium shows of a page before its first frame, by the page's colour scheme. */
const GROUNDS = { dark: '#121212', light: '#ffffff' };

/** Photographs one pixel of the screen over and over. */
export function filmPixel(desktop: Desktop, x: number, y: number) {
  const film = desktop.write(`film-${randomUUID()}`, '');
  const camera = desktop.spawn('sh', [
    '-c',
    `while :; do import -silent -window root -crop 1x1+${x}+${y} -depth 8 txt:- >> ${film}; done`,
  ]);
  const colors = () =>
    new Set(
      readFileSync(film, 'utf8')
        .toLowerCase()
        .match(/#[0-9a-f]{6}/g),
    );
  return {
    /** Stops at `color`, and gives every other colour seen but the empty screen's and Chromium's ground for that theme. */
    async othersBefore(color: string) {
      await until(`${color} on film`, () => colors().has(color));
      camera.kill();
      const grounds = ['#000000', isLight(color) ? GROUNDS.light : GROUNDS.dark];
      return [...colors()].filter((seen) => !grounds.includes(seen) && !isAlike(seen, color));
    },
  };
}

/** Chromium's very first frame may be one step off in a channel. */
function isAlike(one: string, other: string) {
  const [a, b] = [one, other].map((color) => Buffer.from(color.slice(1), 'hex'));
  return a!.every((channel, index) => Math.abs(channel - b![index]!) <= 1);
}
