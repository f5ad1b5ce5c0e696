import { join } from 'node:path';
import type { Desktop } from '../e2e/testbed';

/** Paints the root window with a blend of four colours, clockwise from the top left, and a range of hills. */
export async function paintWallpaper(
  desktop: Desktop,
  { width, height }: { width: number; height: number },
  colors: readonly string[],
): Promise<void> {
  const corners = [`0,0`, `${width / 8},0`, `${width / 8},${height / 8}`, `0,${height / 8}`];
  const blend = corners.map((corner, index) => `${corner} ${colors[index]}`).join(' ');
  const hills = [0.45, 0.62, 0.8].flatMap((level, row) => {
    const points = Array.from({ length: 201 }, (_, step) => {
      const wave = Math.sin(step / (19 - 3 * row) + 2 * row) + 0.5 * Math.sin(step / 8 + row);
      return `${(step * width) / 200},${height * (level + 0.08 * wave)}`;
    });
    return ['-draw', `polygon 0,${height} ${points.join(' ')} ${width},${height}`];
  });
  const path = join(desktop.home, 'wallpaper.png');
  const small = ['-size', `${width / 8}x${height / 8}`, 'xc:', '-sparse-color', 'Bilinear', blend];
  await desktop.run(
    'convert',
    ...small,
    '-resize',
    `${width}x${height}!`,
    '-fill',
    '#00000018',
    ...hills,
    path,
  );
  // Unlike xsetroot, it also tells compositors of the picture.
  await desktop.run('hsetroot', '-fill', path);
}
