import { COLOR_LISTS } from '../bar-options';
import { inPlaceOf } from './blend';
import type { Section } from './section';
import type { Length, Scale } from './units';

/** What a module needs to know of the bar that it stands on. Colours are `#RRGGBB` or `#RRGGBBAA`. */
export interface BarContext {
  /** The `font-N` patterns. `%{T1}` and `label-font = 1` mean the first. */
  fonts: readonly string[];
  foreground: string;
  background: string;
  /** From the top to the bottom. It is empty for a bar of one colour. */
  gradient: readonly string[];
  /** What to paint on the bar for a background of this colour. */
  paintFor(background: string): string;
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
  const lineColor = section.color('line-color') ?? '#ff0000';
  const line = (name: string): BarContext['underline'] => ({
    size: Math.max(section.pixels(`${name}-size`) ?? lineSize, 0),
    color: section.color(`${name}-color`) ?? lineColor,
  });
  const fonts = section.list('font');
  const [plain, gradient] = [section.color('background'), readGradient(section)];
  // A gradient is painted over its faintest colour.
  const background = gradient.toSorted((a, b) => alphaOf(a) - alphaOf(b))[0] ?? plain ?? '#000000';
  const replaces = settings.choice('compositing-background', ['source', 'over']) !== 'over';
  return {
    fonts: fonts.length > 0 ? fonts : ['fixed'],
    foreground: section.color('foreground', '#ffffff') ?? '#ffffff',
    background,
    gradient,
    paintFor: (color) => (replaces ? inPlaceOf(background, color) : color),
    underline: line('underline'),
    overline: line('overline'),
    spacing: section.length('spacing') ?? { amount: 0, unit: 'spaces' },
    scale: section.scale,
    locale: section.text('locale') || undefined,
    settings,
    section,
  };
}

/** The colours of `background-0` and so on. */
function readGradient(section: Section): string[] {
  const steps = section.list('background').slice(0, COLOR_LISTS.gradient);
  return steps.flatMap((_, index) => section.color(`background-${index}`) ?? []);
}

function alphaOf(color: string): number {
  return parseInt(color.slice('#rrggbb'.length) || 'ff', 16);
}
