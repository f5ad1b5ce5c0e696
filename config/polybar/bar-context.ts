import type { Section } from './section';
import type { Length, Scale } from './units';

/** What a module needs to know of the bar that it stands on. Colours are `#RRGGBB` or `#RRGGBBAA`. */
export interface BarContext {
  /** The `font-N` patterns. `%{T1}` and `label-font = 1` mean the first. */
  fonts: readonly string[];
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

export function readBarContext(section: Section, settings: Section): BarContext {
  const lineSize = section.pixels('line-size') ?? 0;
  const lineColor = section.color('line-color') ?? '#000000';
  const line = (name: string): BarContext['underline'] => ({
    size: Math.max(section.pixels(`${name}-size`) ?? lineSize, 0),
    color: section.color(`${name}-color`) ?? lineColor,
  });
  const fonts = section.list('font');
  return {
    fonts: fonts.length > 0 ? fonts : ['fixed'],
    foreground: section.color('foreground', '#ffffff') ?? '#ffffff',
    background: section.color('background') ?? '#000000',
    underline: line('underline'),
    overline: line('overline'),
    spacing: section.length('spacing') ?? { amount: 0, unit: 'spaces' },
    scale: section.scale,
    locale: section.text('locale') || undefined,
    settings,
    section,
  };
}
