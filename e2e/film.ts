import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { until, type Desktop } from './testbed';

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
    /** Stops at `color`, and gives every other colour seen but the black of the empty screen. */
    async othersBefore(color: string) {
      await until(`${color} on film`, () => colors().has(color));
      camera.kill();
      return [...colors()].filter((seen) => seen !== '#000000' && !isAlike(seen, color));
    },
  };
}

/** Chromium's very first frame may be one step off in a channel. */
function isAlike(one: string, other: string) {
  const [a, b] = [one, other].map((color) => Buffer.from(color.slice(1), 'hex'));
  return a!.every((channel, index) => Math.abs(channel - b![index]!) <= 1);
}
