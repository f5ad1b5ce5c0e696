import type { Shape } from './template';
import type { Outside, Text } from './text';
import { amountOf, RANGES, type Value } from './value';

const BARS = '▁▂▃▄▅▆▇█';
/** For a number that a script or a user's block gives without a range. */
const USUAL_MAX = 100;
const TALLEST_DIGIT = 9;
/** Below this, traffic is background chatter and leaves a sparkline flat. */
const QUIET_BYTES_PER_SECOND = 200_000;

/** The range that a picture spans. Where the value has no upper limit, `highest` is taken. */
function rangeOf(value: Value, { min, max }: Shape, highest: number): [min: number, max: number] {
  const [usualMin = 0, usualMax] = RANGES[value.kind] ?? [];
  const floor = value.kind === 'bytesPerSecond' ? QUIET_BYTES_PER_SECOND : 0;
  return [
    min ?? usualMin,
    max ?? ('max' in value ? value.max : undefined) ?? usualMax ?? Math.max(highest, floor),
  ];
}

function shareOf(amount: number, [min, max]: [number, number]): number {
  return max > min ? Math.min(Math.max((amount - min) / (max - min), 0), 1) : 0;
}

/** Each step stands for an equal part of the range. `undefined` if the value is not known. */
export function rampStep(value: Value, shape: Shape, steps: readonly string[]): string | undefined {
  const amount = amountOf(value);
  if (amount === null) return undefined;
  const share = shareOf(amount, rangeOf(value, shape, USUAL_MAX));
  // The nudge keeps 60% of five steps from falling just short of the fourth.
  return steps[Math.min(Math.floor(share * steps.length + 1e-9), steps.length - 1)];
}

/** With characters of the user's own, it is the user's text in the dock too. */
export function gauge(value: Value, shape: Shape, cells: number): Text | undefined {
  const amount = amountOf(value);
  if (amount === null) return undefined;
  const share = shareOf(amount, rangeOf(value, shape, USUAL_MAX));
  const filled = Math.round(share * cells);
  const { fill = '█', empty = '░', colors } = shape;
  const rest = empty.repeat(cells - filled);
  if (colors) return [...coloredCells(fill, filled, cells, colors), rest];
  const text = fill.repeat(filled) + rest;
  if ((shape.fill ?? shape.empty) !== undefined) return [text];
  // A cell is about 8 pixels wide, and a finer step would repaint the bar for nothing.
  const steps = cells * 4;
  const percent = (100 * Math.round(share * steps)) / steps;
  return [{ outside: text, drawing: { kind: 'gauge', cells, percent } }];
}

/** The last colour takes the cells that are left over. */
function coloredCells(fill: string, filled: number, cells: number, colors: readonly string[]): Text {
  const run = Math.max(Math.floor(cells / colors.length), 1);
  return colors.flatMap((color, index) => {
    const left = filled - index * run;
    const count = index === colors.length - 1 ? left : Math.min(left, run);
    return count > 0 ? { marks: { color }, text: [fill.repeat(count)] } : [];
  });
}

/** `amounts` are the last readings, oldest first, with `NaN` where there was none. */
export function sparkline(
  value: Value,
  shape: Shape,
  amounts: readonly number[],
): Outside & { drawing: { heights: string } } {
  const known = amounts.filter((amount) => !Number.isNaN(amount));
  const range = rangeOf(value, shape, Math.max(0, ...known));
  let [outside, heights] = ['', ''];
  for (const amount of amounts) {
    const height = Number.isNaN(amount) ? 0 : Math.round(shareOf(amount, range) * TALLEST_DIGIT);
    heights += height;
    outside += BARS[Math.round((height * (BARS.length - 1)) / TALLEST_DIGIT)];
  }
  return { outside, drawing: { kind: 'sparkline', heights } };
}
