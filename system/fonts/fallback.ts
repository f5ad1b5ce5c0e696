import { orderFonts, type Font, type FontVariant } from './fontconfig';
import { cssString } from './names';

const PRIVATE_USE = /\p{Private_Use}/u;
const PRIVATE_USE_RANGE = 'U+E000-F8FF, U+F0000-10FFFF';
/** Chromium finds a colour font for emoji itself, and a text font must not take them first. */
const EMOJI = /[\u{1f1e6}-\u{1faff}]/u;
const TEXT_RANGE = 'U+80-1F1E5, U+1FB00-10FFFF';
const BLANK_RANGE = 'U+20, U+A0';
const LETTER_A = 0x61;

/**
 * The fonts that one family list falls back to in one variant. Chromium's own fallback ignores the list's aliases
 * and leaves out private-use characters, which is where icon fonts live. Chromium also opens every font of a
 * family at once, so this holds only those that a shown character needs.
 */
export class Fallback {
  private order: Font[] | undefined;
  private readonly needed = new Set<Font>();

  /** With `iconsOnly`, the text is in a font that fontconfig does not know, so even its best match is a fallback. */
  constructor(
    private readonly families: readonly string[],
    readonly variant: FontVariant,
    private readonly iconsOnly: boolean,
  ) {}

  /** Finds and keeps the font that Pango would draw a character with. */
  cover(character: string): Font | undefined {
    if (this.iconsOnly ? !PRIVATE_USE.test(character) : EMOJI.test(character)) return undefined;
    const font = this.firstWith(character.codePointAt(0) ?? 0);
    if (font && (this.iconsOnly || font !== this.order?.[0])) this.needed.add(font);
    return font;
  }

  hasSameFonts(other: Fallback): boolean {
    const [own, others] = [this.fonts(), other.fonts()];
    return own.length === others.length && own.every((font, index) => font === others[index]);
  }

  /** Of the rules for one family, CSS tries the last first. */
  toCss(family: string, urlOf: (file: string) => string): string {
    const range = this.iconsOnly ? PRIVATE_USE_RANGE : TEXT_RANGE;
    return this.fonts()
      .reverse()
      .map((font) => this.ruleFor(font, family, range, urlOf))
      .join('');
  }

  /** A family that has only blanks, from the font that draws the letters. */
  blanksToCss(family: string, urlOf: (file: string) => string): string {
    const font = this.firstWith(LETTER_A);
    return font ? this.ruleFor(font, family, BLANK_RANGE, urlOf) : '';
  }

  private firstWith(codePoint: number): Font | undefined {
    this.order ??= orderFonts(this.families, this.variant).fonts;
    return this.order.find((font) => font.has(codePoint) && font.isDrawable);
  }

  private ruleFor(font: Font, family: string, range: string, urlOf: (file: string) => string): string {
    const { weight, style, stretch } = this.variant;
    return `@font-face { font-family: ${cssString(family)}; font-weight: ${weight}; font-style: ${style}; font-stretch: ${stretch}; unicode-range: ${range}; src: ${this.sourcesOf(font, urlOf)} }\n`;
  }

  private fonts(): Font[] {
    return this.order?.filter((font) => this.needed.has(font)) ?? [];
  }

  /** `local()` maps the file and `url()` copies it, so the second is only for a name that different fonts share. */
  private sourcesOf(font: Font, urlOf: (file: string) => string): string {
    const [name] = font.uniqueNames;
    const sources = font.uniqueNames.map((each) => `local(${cssString(each)})`);
    const file = `url(${cssString(urlOf(font.file))})`;
    const isShared = this.order?.some(
      (other) => other.uniqueNames[0] === name && !other.hasSameCharacters(font),
    );
    return (isShared ? [file, ...sources] : [...sources, file]).join(', ');
  }
}
