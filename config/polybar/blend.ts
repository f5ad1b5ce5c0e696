const GREY = 0.5;

type Color = { channels: number[]; alpha: number };

/**
 * In polybar a background takes the place of the bar's, and in Lintel it lies on top. This gives the colour that, on
 * `ground`, looks as `color` would alone: on any wallpaper if there is such a colour, and else on a grey one.
 */
export function inPlaceOf(ground: string, color: string): string {
  const [under, wanted] = [parse(ground), parse(color)];
  // Nothing on top can open a hole.
  if (under.alpha === 0 || under.alpha === 1 || wanted.alpha === 0 || wanted.alpha === 1) return color;
  const [from, to] = [onGrey(under), onGrey(wanted)];
  const steps = from.map((start, index) => ({ start, change: (to[index] ?? start) - start }));
  const alpha = Math.max(
    (wanted.alpha - under.alpha) / (1 - under.alpha),
    ...steps.map(({ start, change }) => (change > 0 ? change / (1 - start) : -change / start)),
  );
  const channels = steps.map(({ start, change }) => (alpha > 0 ? start + change / alpha : 0));
  return `#${Buffer.from([...channels, alpha].map((share) => Math.round(share * 255))).toString('hex')}`;
}

function parse(color: string): Color {
  const [red = 0, green = 0, blue = 0, alpha = 255] = Buffer.from(color.slice(1), 'hex');
  return { channels: [red, green, blue].map((channel) => channel / 255), alpha: alpha / 255 };
}

function onGrey({ channels, alpha }: Color): number[] {
  return channels.map((channel) => channel * alpha + GREY * (1 - alpha));
}
