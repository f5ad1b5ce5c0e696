// Polybar's ramps, progress bars and animations.
import { FRAME_MS, MAX_BRANCHES } from '../../../format/parse';
import { MAX_GAUGE_CELLS } from '../../../format/parse/settings';
import { quoteWord } from '../../../format/parse/words';
import { clamp, firstOf, tagged, value, type Content, type Item } from './items';
import { readLabel, readStyle, styled, withTokens, type Source } from './label';

/** The first step of a ramp is for `low` and below, and the last for `high` and above. */
export type Borders = readonly [low: number, high: number];

const MAX_WEIGHT = 100;
const WIDEST_RANGE: Borders = [-300, 1000];

/** The labels `key-0`, `key-1` and so on. */
function readSteps(source: Source, key: string): Item[][] {
  const { section } = source;
  const usual = readStyle(source, key);
  const texts = section.list(key);
  if (texts.length === 0) section.warn(key, `<${key}> shows nothing, since ${key}-0 is not set`);
  if (texts.length > MAX_BRANCHES)
    section.warn(`${key}-${MAX_BRANCHES}`, `only ${MAX_BRANCHES} steps of ${key} are used`);
  return texts.slice(0, MAX_BRANCHES).map((_, at) => readLabel(source, `${key}-${at}`, '', {}, usual).items);
}

/** What `stepAt` gives for the value's nearest whole number, from `low` to `high`. One that is not known is `low`. */
function byAmount(name: string, [low, high]: Borders, stepAt: (amount: number) => Item[]): Item[] {
  const cases: [string, Item[]][] = [];
  for (let amount = high; amount > low; amount--)
    if (stepAt(amount) !== stepAt(amount - 1)) cases.push([`${name} >= ${amount - 0.5}`, stepAt(amount)]);
  return firstOf(cases, stepAt(low));
}

export function readRamp(source: Source, key: string, name: string, borders?: Borders): Content {
  const steps = readSteps(source, key).flatMap((step, at) => {
    const weight = clamp(Math.trunc(source.section.number(`${key}-${at}-weight`) ?? 1), 1, MAX_WEIGHT);
    return Array<Item[]>(weight).fill(step);
  });
  const step = (index: number): Item[] => steps[clamp(Math.floor(index), 0, steps.length - 1)] ?? [];
  if (steps.length === 0) return { items: [] };
  if (!borders) return { items: byAmount(name, [0, 100], (percent) => step((percent * steps.length) / 100)) };
  const [low = 0, high = 0] = borders.map((border) => clamp(Math.trunc(border), ...WIDEST_RANGE));
  const between = (amount: number): number => 1 + ((amount - low) * (steps.length - 2)) / (high - low);
  return {
    items: byAmount(name, [low, Math.max(high, low + 1)], (amount) =>
      step(amount <= low ? 0 : amount >= high ? Infinity : between(amount)),
    ),
  };
}

export function readAnimation(source: Source, key: string): Content {
  const frames = readSteps(source, key);
  const frameMs = clamp(
    Math.round(source.section.number(`${key}-framerate`) ?? 1000),
    FRAME_MS.min,
    FRAME_MS.max,
  );
  if (frames.length < 2) return { items: frames[0] ?? [] };
  return { items: [{ parts: frames.map((frame, at) => [at ? 'next' : `animate ${frameMs}`, frame]) }] };
}

export function readProgressBar(source: Source, key: string, name: string): Content {
  const { section, bar } = source;
  const format = section.text(`${key}-format`) ?? '%fill%%indicator%%empty%';
  const width = Math.trunc(section.number(`${key}-width`) ?? 0);
  if (width < 1 || width > MAX_GAUGE_CELLS)
    section.warn(`${key}-width`, `${key}-width must be from 1 to ${MAX_GAUGE_CELLS}`);
  if (width < 1) return { items: [] };
  const cells = Math.min(width, MAX_GAUGE_CELLS) - Number(format.includes('%indicator%'));

  const part = (which: 'fill' | 'empty', color?: string, more = ''): Item[] => {
    const partKey = `${key}-${which}`;
    const items = tagged(section.text(partKey) ?? '', section, partKey);
    const glyph = items.filter((item) => typeof item === 'string').join('');
    if (glyph === '' || cells === 0) return [];
    const glyphs = `${which}=${quoteWord(glyph)} ${which === 'fill' ? 'empty' : 'fill'}=''`;
    // Tags in front of the glyph hold for all its cells, and those behind it follow the last.
    const at = items.findIndex((item) => typeof item === 'string');
    const after = items.slice(at).filter((item) => typeof item !== 'string');
    const gauge = [
      ...items.slice(0, at),
      ...value(`${name} gauge=${cells} ${glyphs}${more}`).items,
      ...after,
    ];
    return styled({ items: gauge }, { ...readStyle(source, partKey), ...(color && { color }) });
  };
  const colors = section
    .list(`${key}-foreground`)
    .slice(0, MAX_GAUGE_CELLS)
    .map((_, at) => section.color(`${key}-foreground-${at}`, bar.foreground) ?? bar.foreground);
  const fill = (): Item[] => {
    if (colors.length === 0) return part('fill');
    if (section.flag(`${key}-gradient`) ?? true)
      return part('fill', colors[0], ` colors='${colors.join(' ')}'`);
    const fills = colors.map((color) => part('fill', color));
    return byAmount(
      name,
      [0, 100],
      (percent) => fills[Math.round((percent * (fills.length - 1)) / 100)] ?? [],
    );
  };
  const tokens = {
    fill: { items: fill() },
    indicator: readLabel(source, `${key}-indicator`),
    empty: { items: part('empty') },
  };
  return withTokens(source, `${key}-format`, format, tokens);
}
