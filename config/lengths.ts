/** Pixels and a share of the monitor, which add up. */
export interface Length {
  pixels: number;
  percent: number;
}

const NUMBER = String.raw`\d+(?:\.\d+)?`;
const LENGTH = new RegExp(`^(?:(${NUMBER})(?:px)?|(${NUMBER})%(?:([+-]${NUMBER})(?:px)?)?)$`, 'i');

/** Reads `8`, `"8 12"`, `"80%"` or `"100%-20"`. Undefined if it is anything else. */
export function parseLengths(written: number | string): Length[] | undefined {
  const words = String(written)
    .trim()
    .replace(/%\s*([+-])\s*/g, '%$1')
    .split(/\s+/);
  const lengths = words.flatMap((word) => {
    const [all, plain, percent = '0', added = '0'] = LENGTH.exec(word) ?? [];
    return all ? { pixels: Number(plain ?? added), percent: Number(percent) } : [];
  });
  return lengths.length === words.length ? lengths : undefined;
}
