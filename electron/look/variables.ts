import { descriptionOfI3Font, parseFontDescription, type SpanStyle } from '../../format/pango';
import type { BarFont, Config } from '../../config/config';
import type { BarConfig } from '../../system/i3/protocol';
import type { Density } from '../display/display';

const POINTS_PER_INCH = 72;
const HEX_COLOR = /^#[0-9a-f]{6}([0-9a-f]{2})?$/i;

/** What the user has set, as CSS variables; the theme supplies the rest. */
export function variablesOf(
  own: Config['bar'],
  bar: BarConfig | undefined,
  font: SpanStyle | undefined,
): Record<string, string> {
  const variables: Record<string, string | undefined> = font ? fontVariables(font) : {};
  const pixels = (length: number | undefined): string | undefined => (length ? `${length}px` : undefined);

  variables['--workspace-min-width'] = pixels(bar?.workspace_min_width);
  variables['--tray-padding'] = bar?.tray_padding === undefined ? undefined : `${bar.tray_padding}px`;
  // A theme that is chosen by name is the later wish, and it wins over the colours of the `bar {}` block.
  if ((own.theme ?? 'system') === 'system') {
    for (const [name, color] of Object.entries(bar?.colors ?? {})) {
      if (HEX_COLOR.test(color)) variables[`--i3-${name.replaceAll('_', '-')}`] = color;
    }
  }
  return Object.fromEntries(
    Object.entries(variables).filter((entry): entry is [string, string] => entry[1] !== undefined),
  );
}

/** Lintel's `font`, else i3's. */
export function barFontOf(own: BarFont | undefined, bar: BarConfig | undefined): SpanStyle | undefined {
  const description = own?.description ?? descriptionOfI3Font(bar?.font);
  return description === undefined ? undefined : parseFontDescription(description);
}

/** Pango's units in CSS pixels. Its points follow the dpi exactly, which the page's scale may not. */
export function pangoUnitsOf({ dpi, scale }: Density): Record<string, string> {
  const pixel = `${1 / scale}px`;
  return { '--device-pixel': pixel, '--pango-pixel': pixel, '--point': `${dpi / POINTS_PER_INCH / scale}px` };
}

function fontVariables(font: SpanStyle): Record<string, string | undefined> {
  return {
    '--bar-font-family': font.fontFamily,
    '--bar-font-size': font.fontSize,
    '--bar-font-weight': font.fontWeight ?? '400',
    '--bar-font-style': font.fontStyle,
    '--bar-font-stretch': font.fontStretch,
    '--bar-font-caps': font.fontVariant,
    '--bar-font-features': font.fontFeatureSettings,
    '--bar-font-axes': font.fontVariationSettings,
  };
}
