import type { Config } from '../config';
import type { BarContext } from './bar-context';
import { inPlaceOf } from './blend';
import type { Section } from './section';
import type { Extent } from './units';

const SIDES = ['top', 'right', 'bottom', 'left'] as const;
const CORNERS = ['top-left', 'top-right', 'bottom-right', 'bottom-left'] as const;
const NONE: Extent = { percent: 0, pixels: 0 };
const DEFAULT_HEIGHT: Extent = { percent: 0, pixels: 24 };
const MAX_HEIGHT = 400;
const MAX_LENGTH = 10_000;
const MAX_SPACES = 1000;

/** The bar's edge, size, place, outline and colours. */
export function readShape({ section, background, gradient, foreground }: BarContext): Config['bar'] {
  const isBottom = section.flag('bottom') ?? false;
  const { drawn, clear, colors } = readBorders(section);
  const width = section.extent('width') ?? { percent: 100, pixels: 0 };
  const [left, away] = [section.extent('offset-x') ?? NONE, section.extent('offset-y') ?? NONE];
  const right = { percent: 100 - width.percent - left.percent, pixels: -width.pixels - left.pixels };
  const offsets = [isBottom ? NONE : away, right, isBottom ? away : NONE, left];
  const margins = offsets.map((offset, side) => sum(offset, clear[side] ?? NONE));
  const height = section.extent('height') ?? DEFAULT_HEIGHT;
  if (height.pixels > MAX_HEIGHT) section.warn('height', `height is cut to ${MAX_HEIGHT} pixels`);
  return {
    position: isBottom ? 'bottom' : 'top',
    size_pixels: 'device',
    height: height.percent > 0 ? spell(height, MAX_HEIGHT) : within(height.pixels, 1, MAX_HEIGHT),
    ...(!margins.every(isNone) && { margin: spellAll(margins) }),
    ...borderOf(
      drawn,
      colors.map((color) => color && inPlaceOf(background, color)),
    ),
    ...readRadius(section, drawn),
    ...readPadding(section),
    background,
    ...(gradient.length > 1 && { gradient: gradient.map((color) => inPlaceOf(background, color)) }),
    foreground,
    // So that the popovers suit the bar.
    theme: brightnessOf(foreground) < brightnessOf(background) && isVisible(background) ? 'light' : 'dark',
    ...readLayer(section),
    ...(section.flag('fixed-center') === false && { fixed_center: false }),
  };
}

/** A window that i3 does not manage stays on top, unless `wm-restack` lowers it. */
function readLayer(section: Section): Config['bar'] {
  const isLowered = Boolean(section.text('wm-restack'));
  if (!(section.flag('override-redirect') ?? section.flag('dock'))) return {};
  return isLowered ? { reserve: false } : { reserve: false, above: true };
}

/** Users keep a bar off the screen's edges with a border that cannot be seen, which is a margin. */
function readBorders(section: Section): { drawn: Extent[]; clear: Extent[]; colors: (string | undefined)[] } {
  const [size, shared] = [section.extent('border-size') ?? NONE, section.color('border-color')];
  const sides = SIDES.map((side) => {
    const [newer, older] = [section.extent(`border-${side}-size`), section.extent(`border-${side}`)];
    const width = older ?? newer ?? size;
    const color = section.color(`border-${side}-color`) ?? shared;
    return color === undefined || !isVisible(color) || isNone(width)
      ? { drawn: NONE, clear: width }
      : { drawn: width, clear: NONE, color };
  });
  return {
    drawn: sides.map(({ drawn }) => drawn),
    clear: sides.map(({ clear }) => clear),
    colors: sides.map(({ color }) => color),
  };
}

function borderOf(widths: readonly Extent[], colors: readonly (string | undefined)[]): Config['bar'] {
  const first = colors.find(Boolean);
  if (first === undefined) return {};
  const all = colors.map((color) => color ?? first);
  return {
    border: spellAll(widths),
    border_colors: new Set(all).size === 1 ? [first] : all,
  };
}

/** Polybar rounds the inside of the border, and CSS the outside. */
function readRadius(section: Section, borders: readonly Extent[]): Config['bar'] {
  const all = section.number('radius');
  const radii = CORNERS.map((corner) => {
    const edge = corner.startsWith('top') ? 'top' : 'bottom';
    const shared = section.number(`radius-${edge}`) ?? all ?? 0;
    const inner = section.number(`radius-${corner}`) ?? shared;
    return { percent: 0, pixels: inner > 0 ? inner + (borders[SIDES.indexOf(edge)]?.pixels ?? 0) : 0 };
  });
  return radii.every(isNone) ? {} : { radius: spellAll(radii) };
}

function readPadding(section: Section): Config['bar'] {
  const both = section.length('padding');
  const [left, right] = [section.length('padding-left') ?? both, section.length('padding-right') ?? both];
  const pixels = [undefined, right, undefined, left].map((length) =>
    length?.unit === 'px' ? { percent: 0, pixels: length.amount } : NONE,
  );
  const [spacesLeft, spacesRight] = [left, right].map((length) =>
    length?.unit === 'spaces' ? within(length.amount, 0, MAX_SPACES) : 0,
  );
  return {
    padding: spellAll(pixels),
    ...(spacesLeft && { spaces_left: spacesLeft }),
    ...(spacesRight && { spaces_right: spacesRight }),
  };
}

export function isVisible(color: string): boolean {
  return color.slice('#rrggbb'.length) !== '00';
}

export function within(amount: number, least: number, most: number): number {
  return Math.min(Math.max(amount, least), most) + 0;
}

function brightnessOf(color: string): number {
  return [1, 3, 5].reduce((total, at) => total + parseInt(color.slice(at, at + 2), 16), 0);
}

function sum(first: Extent, second: Extent): Extent {
  return { percent: Math.max(first.percent, 0) + second.percent, pixels: first.pixels + second.pixels };
}

function isNone({ percent, pixels }: Extent): boolean {
  return percent <= 0 && pixels <= 0;
}

function spell({ percent, pixels }: Extent, most = MAX_LENGTH): string {
  const [share, added] = [within(percent, 0, 100), within(pixels, -most, most)].map(
    (amount) => Math.round(amount * 100) / 100,
  ) as [number, number];
  if (share === 0) return String(Math.max(added, 0));
  return `${share}%${added > 0 ? '+' : ''}${added || ''}`;
}

/** One length if all four are the same. */
function spellAll(extents: readonly Extent[]): number | string {
  const words = extents.map((extent) => spell(extent));
  const [first = '0'] = words;
  if (words.some((word) => word !== first)) return words.join(' ');
  return first.includes('%') ? first : Number(first);
}
