import type { Section } from './section';
import type { Length, Scale } from './units';

/** One of a bar's `font-N`. Sizes are Lintel's pixels. */
export interface Font {
  family: string;
  pixels: number;
  /** As in CSS. */
  weight: number;
  italic: boolean;
  /** How far its text is moved down. */
  offset: number;
}

/** What a module needs to know of the bar that it stands on. Colours are `#RRGGBB` or `#RRGGBBAA`. */
export interface BarContext {
  /** `%{T1}` and `label-font = 1` mean the first. */
  fonts: readonly Font[];
  foreground: string;
  background: string;
  underline: { size: number; color: string };
  overline: { size: number; color: string };
  /** The gap between the tags of a format that sets none. */
  spacing: Length;
  scale: Scale;
  locale: string | undefined;
  /** `[settings]`, whose `format-*` keys are the defaults of every format. It is empty if the file has none. */
  settings: Section;
  /** The bar's own section. */
  section: Section;
}
