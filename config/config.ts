import type { BlockConfig } from '../blocks/configured-block';
import type { Options } from '../blocks/options';
import type { alertOptions, barOptions } from './bar-options';

/** What every dialect is read into. It holds only what the user wrote; `withDefaults` fills in the rest. */
export interface Config {
  bar: Partial<Omit<Options<typeof barOptions>, 'border_color'>>;
  alerts: Partial<Options<typeof alertOptions>>;
  blocks: BlockConfig[];
}

/** The bar's font, whichever option gives it: fontconfig patterns, or a Pango description. */
export type BarFont =
  | { patterns: readonly string[]; dpi?: number; description?: never }
  | { description: string; patterns?: never; dpi?: never };

export function ownFontOf({ font, fonts = [], fonts_dpi }: Config['bar']): BarFont | undefined {
  if (fonts.length > 0) return { patterns: fonts, dpi: fonts_dpi };
  return font === undefined ? undefined : { description: font };
}
