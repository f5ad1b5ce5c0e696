import type { Config } from '../../config/config';
import { parseLengths, type Length } from '../../config/lengths';
import type { BarConfig } from '../../system/i3/protocol';
import { isLight } from './theme';

const NEAR_BLACK = 0x12;
const SIDES = ['top', 'right', 'bottom', 'left'] as const;
/** For one to four lengths, which of them each side takes, as in CSS. */
const SIDE_ORDERS = [
  [0, 0, 0, 0],
  [0, 1, 0, 1],
  [0, 1, 2, 1],
  [0, 1, 2, 3],
];
/** What a percentage is a share of: in turn, for the top or bottom, and for a side. */
const WHOLES = ['var(--output-height)', '100vw'];

type Variables = Record<string, string | undefined>;

/** The options for the bar's shape and colours, as CSS variables. They win over those from i3's `bar {}` block. */
export function shapeVariablesOf(own: Config['bar'], bar: BarConfig | undefined): Record<string, string> {
  const unit = own.size_pixels === 'device' ? 'var(--device-pixel)' : '1px';
  const css = ({ pixels, percent }: Length, axis: number): string => {
    if (percent === 0 && unit === '1px') return `${pixels}px`;
    const share = percent === 0 ? '' : `${percent / 100} * ${WHOLES[axis % 2]} + `;
    return `round(max(${share}${pixels} * ${unit}, 0px), var(--device-pixel))`;
  };
  const pixels = (count: number | undefined): string | undefined =>
    count === undefined ? undefined : `calc(${count} * ${unit})`;
  const spaces = (count: number | undefined): string | undefined =>
    count ? `"${' '.repeat(count)}"` : undefined;
  const room = (written: number | string | undefined): string | undefined =>
    typeof written === 'string' ? `calc(${written.length} * var(--listed-space, 0.3em))` : pixels(written);
  const lengthsOf = (written: number | string | undefined): Length[] =>
    (written !== undefined && parseLengths(written)) || [];
  const sidesOf = (written: number | string | undefined): string[] => {
    const lengths = lengthsOf(written);
    return SIDE_ORDERS[lengths.length - 1]?.map((index, side) => css(lengths[index] as Length, side)) ?? [];
  };
  const bySide = (name: string, values: readonly (string | undefined)[]): Variables =>
    Object.fromEntries(SIDES.map((side, index) => [`${name}-${side}`, values[index]]));
  const { x, y, width, height } = bar?.padding ?? {};
  const ifSet = (length: number | undefined): string | undefined => (length ? `${length}px` : undefined);
  const i3Padding = [y, width, height, x].map(ifSet);
  const swayGaps = SIDES.map((side) => ifSet(bar?.gaps?.[side]));
  // A share would make ellipses, so any gives round ends.
  const radii = lengthsOf(own.radius).map((length) => (length.percent ? '999px' : css(length, 0)));
  const alpha = Number.parseInt(own.background?.slice('#rrggbb'.length) || 'ff', 16) / 255;
  const solidity = alpha * (own.opacity ?? 1);

  const variables: Variables = {
    '--length-pixel': unit === '1px' ? undefined : unit,
    '--bar-height': sidesOf(own.height ?? (bar?.bar_height || undefined))[0],
    '--bar-width': sidesOf(own.width)[1],
    ...bySide('--bar-margin', own.margin === undefined ? swayGaps : sidesOf(own.margin)),
    ...bySide('--bar-padding', own.padding === undefined ? i3Padding : sidesOf(own.padding)),
    '--bar-radius': radii.join(' ') || undefined,
    '--bar-least-radius': radii.length > 0 ? `min(${radii.join(', ')})` : undefined,
    '--bar-border-width': sidesOf(own.border).join(' ') || undefined,
    '--bar-border-colors': own.border_colors?.join(' ') || undefined,
    '--bar-gradient': own.gradient?.length ? `linear-gradient(${stopsOf(own.gradient)})` : undefined,
    '--bar-opacity': own.opacity?.toString(),
    '--bar-solidity': solidity < 1 ? `${solidity}` : undefined,
    '--bar-spaces-left': spaces(own.spaces_left),
    '--bar-spaces-right': spaces(own.spaces_right),
    '--tray-largest-icon': pixels(own.tray_icon_size),
    '--tray-spacing': pixels(own.tray_spacing),
    '--tray-inset': room(own.tray_inset),
    '--tray-margin': room(own.tray_margin),
    '--bar-section-gap': pixels(own.section_gap),
    '--tray-background': own.tray_background,
    '--i3-background': own.background,
    '--i3-focused-background': own.background,
    '--i3-statusline': own.foreground,
    '--i3-focused-statusline': own.foreground,
  };
  return Object.fromEntries(
    Object.entries(variables).filter((entry): entry is [string, string] => entry[1] !== undefined),
  );
}

/** CSS wants at least two. */
function stopsOf(colors: readonly string[]): string {
  return (colors.length === 1 ? [...colors, ...colors] : colors).join(', ');
}

/** Without `--transparency`, i3's backgrounds are opaque. As in i3bar, a dark one with alpha comes out darker. */
export function withOpaqueBackgrounds(bar: BarConfig | undefined): BarConfig | undefined {
  const isLightBar = isLight(bar?.colors?.['background'] ?? '#000000');
  const opaque = (color: string): string => {
    const [red = 0, green = 0, blue = 0, alpha = 255] = Buffer.from(color.slice(1), 'hex');
    const share = isLightBar ? 1 : alpha / 255;
    const channels = [red, green, blue].map((channel) =>
      Math.round(channel * share + NEAR_BLACK * (1 - share)),
    );
    return `#${Buffer.from(channels).toString('hex')}`;
  };
  const colors = Object.entries(bar?.colors ?? {}).map(([name, color]) => [
    name,
    name.endsWith('background') && /^#[\da-f]{8}$/i.test(color) ? opaque(color) : color,
  ]);
  return bar && { ...bar, colors: Object.fromEntries(colors) as Record<string, string> };
}
