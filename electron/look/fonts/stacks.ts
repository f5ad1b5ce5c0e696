import { familyNames, type SpanStyle } from '../../../format/pango';
import type { FontNeeds, Fonts, FontStack } from '../contract';
import { Fallback } from '../../../system/fonts/fallback';
import { PLAIN, type Font, type FontVariant } from '../../../system/fonts/fontconfig';
import { missingIconReporter } from '../../../system/fonts/missing-glyphs';
import { BUNDLED_FAMILY, cssString, textFamilies } from '../../../system/fonts/names';

/** A script can name a new font in every line. Past these limits, Chromium resolves them by itself. */
const MAX_STACKS = 64;
const MAX_VARIANTS = 16;
/** So many are kept for the stacks and variants that come later. */
const MAX_KEPT_CHARACTERS = 4096;

/** As in `renderer/look/themes.css`. */
const DEFAULT_FALLBACK = 'Lintel fallback';
/** Beside the bundled font, icons are those that i3bar shows with i3's stock font. */
const DEFAULT_ICON_FAMILIES = ['monospace'];
const SEPARATOR = /[\ue0b0-\ue0d7]/;

interface Stack extends FontStack {
  names: readonly string[];
  isBundled: boolean;
  fallbackFamily: string;
  /** Leads a list whose first font lacks some of ASCII, as an icon font does. */
  blankFamily?: string;
  /** One for each variant, the plain one first. */
  fallbacks: Fallback[];
}

/** Resolves the family lists and characters that the pages show as Pango would, into CSS. */
export class FontStacks {
  private readonly stackByList = new Map<string, Stack>();
  private readonly variants: FontVariant[] = [PLAIN];
  private readonly characters = new Set<string>();
  private readonly defaultStack = this.newStack(DEFAULT_ICON_FAMILIES, true, DEFAULT_FALLBACK, '');
  private barStack = this.defaultStack;
  private barVariant = PLAIN;
  private hasFailed = false;
  private readonly reportMissing = missingIconReporter((message) => this.warn(message));

  constructor(
    private readonly urlOf: (file: string) => string,
    private readonly warn: (message: string) => void,
  ) {}

  /** Gives the CSS `font-family` for the bar. */
  useBarFont({ fontFamily, fontWeight, fontStyle, fontStretch }: SpanStyle): string | undefined {
    this.barVariant = {
      weight: Number(fontWeight ?? PLAIN.weight),
      style: fontStyle ?? PLAIN.style,
      stretch: fontStretch ?? PLAIN.stretch,
    };
    this.provide({ familyLists: fontFamily ? [fontFamily] : [], variants: [{}], characters: '' });
    const stack = this.stackByList.get(fontFamily ?? '');
    this.barStack = stack ?? this.defaultStack;
    return stack?.families ?? fontFamily;
  }

  provide({ familyLists, variants, characters }: FontNeeds): void {
    if (this.hasFailed) return;
    try {
      for (const variant of variants) this.addVariant(variant);
      for (const list of familyLists) this.addStack(list);
      for (const character of characters) this.addCharacter(character);
    } catch (error) {
      this.hasFailed = true;
      this.warn(`cannot ask fontconfig, so icon fonts may be missing: ${(error as Error).message}`);
    }
  }

  state(): Fonts {
    const shown = ({ families, iconsAtSeparators }: Stack): FontStack => ({ families, iconsAtSeparators });
    return {
      stacks: Object.fromEntries(Array.from(this.stackByList, ([list, stack]) => [list, shown(stack)])),
      barStack: shown(this.barStack),
      fallbackCss: this.stacks()
        .map((stack) => this.cssOf(stack))
        .join(''),
    };
  }

  private stacks(): Stack[] {
    return [this.defaultStack, ...this.stackByList.values()];
  }

  private newStack(names: string[], isBundled: boolean, fallbackFamily: string, families: string): Stack {
    const stack = { names, isBundled, fallbackFamily, families, iconsAtSeparators: '', fallbacks: [] };
    for (const variant of this.variants) this.addFallback(stack, variant);
    return stack;
  }

  private addStack(list: string): void {
    if (this.stackByList.has(list) || this.stackByList.size === MAX_STACKS) return;
    const written = familyNames(list);
    const isBundled = written[0] === BUNDLED_FAMILY;
    const [best = BUNDLED_FAMILY, ...others] = isBundled ? written : textFamilies(written);
    const fallbackFamily = `${DEFAULT_FALLBACK} ${this.stackByList.size + 1}`;
    // Pango takes a blank from the font of the word before it. Chromium would take an icon font's narrow one.
    const blankFamily = !isBundled && others.length > 0 ? `${fallbackFamily} blanks` : undefined;
    const families = [blankFamily ?? [], best, fallbackFamily, others].flat().map(cssString).join(', ');
    const names = isBundled ? [...others, ...DEFAULT_ICON_FAMILIES] : written;
    this.stackByList.set(list, { ...this.newStack(names, isBundled, fallbackFamily, families), blankFamily });
  }

  private addVariant({ weight, style, stretch }: FontNeeds['variants'][number]): void {
    const bar = this.barVariant;
    const variant = {
      weight: weight ?? bar.weight,
      style: style ?? bar.style,
      stretch: stretch ?? bar.stretch,
    };
    const isKnown = this.variants.some((known) => JSON.stringify(known) === JSON.stringify(variant));
    if (isKnown || this.variants.length === MAX_VARIANTS) return;
    this.variants.push(variant);
    for (const stack of this.stacks()) this.addFallback(stack, variant);
  }

  private addFallback(stack: Stack, variant: FontVariant): void {
    const fallback = new Fallback(stack.names, variant, stack.isBundled);
    stack.fallbacks.push(fallback);
    for (const character of this.characters) this.cover(stack, fallback, character);
  }

  private addCharacter(character: string): void {
    if (this.characters.has(character)) return;
    if (this.characters.size < MAX_KEPT_CHARACTERS) this.characters.add(character);
    for (const stack of this.stacks()) for (const each of stack.fallbacks) this.cover(stack, each, character);
  }

  private cover(stack: Stack, fallback: Fallback, character: string): void {
    const font = fallback.cover(character);
    // Every stack falls back to all fonts, so what one lacks, all lack.
    if (!font) return this.reportMissing(character);
    if (!SEPARATOR.test(character) || stack.iconsAtSeparators.includes(character)) return;
    if (hasIconsAtSeparators(font)) stack.iconsAtSeparators += character;
  }

  /** A variant with the plain one's fonts gets no rules, so that Chromium emboldens or slants them as Pango does. */
  private cssOf({ fallbacks, fallbackFamily, blankFamily }: Stack): string {
    const blanks = blankFamily ? fallbacks.map((each) => each.blanksToCss(blankFamily, this.urlOf)) : [];
    return fallbacks
      .filter((fallback, index) => index === 0 || !fallbacks[0]?.hasSameFonts(fallback))
      .map((fallback) => fallback.toCss(fallbackFamily, this.urlOf))
      .concat(blanks)
      .join('');
  }
}

/**
 * Material Icons, Font Awesome 6 and others have icons at the separators' code points. A powerline font leaves a
 * gap before them, and what a text font such as Inter keeps there is of no use to anyone.
 */
function hasIconsAtSeparators(font: Font): boolean {
  const isPowerline = font.has(0xe0b0) && font.has(0xe0b2) && !font.has(0xe0af);
  const isForText = font.has(0xe9) && font.has(0x153);
  return !isPowerline && !isForText;
}
