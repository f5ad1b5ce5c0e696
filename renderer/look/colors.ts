/** Red, green and blue from 0 to 255, and the opacity from 0 to 1. */
export type Rgba = [number, number, number, number];

const NUMBERS = /-?[\d.]+(?:e-?\d+)?/g;

/** Of a colour in any notation. */
export function rgbaOf(color: string): Rgba {
  const [red = 0, green = 0, blue = 0, alpha = 1] = color.match(NUMBERS)?.map(Number) ?? [];
  if (/^rgba?\(\d+, /.test(color)) return [red, green, blue, alpha];
  if (color.startsWith('color(srgb ')) return [red * 255, green * 255, blue * 255, alpha];
  const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true });
  if (!context) return [0, 0, 0, 1];
  context.fillStyle = color;
  context.fillRect(0, 0, 1, 1);
  const [r = 0, g = 0, b = 0, a = 255] = context.getImageData(0, 0, 1, 1).data;
  return [r, g, b, a / 255];
}

/** One colour laid over another. */
export function over(top: Rgba, below: Rgba): Rgba {
  const showing = below[3] * (1 - top[3]);
  const alpha = top[3] + showing;
  const mix = (at: 0 | 1 | 2): number => (alpha === 0 ? 0 : (top[at] * top[3] + below[at] * showing) / alpha);
  return [mix(0), mix(1), mix(2), alpha];
}

/** `#rrggbb`, without the opacity. */
export function hexOf([red, green, blue]: Rgba): string {
  const byte = (channel: number): number => Math.min(Math.max(Math.round(channel), 0), 255);
  return `#${[red, green, blue].map((channel) => byte(channel).toString(16).padStart(2, '0')).join('')}`;
}
