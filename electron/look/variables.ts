import { parseFontDescription } from '../../blocks/pango';
import type { Config } from '../../config/config';
import type { BarConfig } from '../../i3/protocol';

/** The font of i3's stock config. i3 reports its global font for a bar that sets none, so this one is no choice. */
const STOCK_FONT = 'pango:monospace 8';
const HEX_COLOR = /^#[0-9a-f]{6}([0-9a-f]{2})?$/i;

/** What the user has set, as CSS variables; the theme supplies the rest. */
export function variablesOf(own: Config['bar'], bar: BarConfig | undefined): Record<string, string> {
  const variables: Record<string, string | undefined> = { ...fontVariables(own.font ?? i3Font(bar?.font)) };
  const pixels = (length: number | undefined): string | undefined => (length ? `${length}px` : undefined);

  variables['--bar-height'] = pixels(own.height);
  variables['--bar-padding-left'] = pixels(bar?.padding?.x);
  variables['--bar-padding-top'] = pixels(bar?.padding?.y);
  variables['--bar-padding-right'] = pixels(bar?.padding?.width);
  variables['--bar-padding-bottom'] = pixels(bar?.padding?.height);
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

/** i3's `font` as a Pango description. Chromium cannot draw X core fonts, so one of those gives only its size. */
function i3Font(font: string | undefined): string | undefined {
  if (font === undefined || font === STOCK_FONT) return undefined;
  if (font.startsWith('pango:')) return font.slice('pango:'.length);
  const pixelSize = Number(font.split('-')[7]);
  return pixelSize > 0 ? `monospace ${pixelSize}px` : undefined;
}

function fontVariables(description: string | undefined): Record<string, string | undefined> {
  if (description === undefined) return {};
  const { fontFamily, fontSize, fontWeight, fontStyle } = parseFontDescription(description);
  return {
    '--bar-font-family': fontFamily,
    '--bar-font-size': fontSize,
    '--bar-font-weight': fontWeight ?? '400',
    '--bar-font-style': fontStyle,
  };
}
