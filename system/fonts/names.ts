import { orderFonts, type Font } from './fontconfig';

/** The font that comes with Lintel. Fontconfig does not know it. */
export const BUNDLED_FAMILY = 'Inter Variable';

const ASCII = Array.from({ length: 0x7f - 0x20 }, (_, index) => 0x20 + index);

/** Fontconfig ignores blanks and case in a family's name. */
export function folded(name: string): string {
  return name.replaceAll(' ', '').toLowerCase();
}

export function cssString(text: string): string {
  return `"${text.replace(/["\\\0-\x1f\x7f]/g, (sign) => `\\${sign.charCodeAt(0).toString(16)} `)}"`;
}

/**
 * The installed families that draw ASCII for a list, spelled as Chromium needs them. The first is fontconfig's
 * best match; there are more only if it lacks some letters, as an icon font does.
 */
export function textFamilies(list: readonly string[]): string[] {
  const { families, fonts } = orderFonts(list);
  const names = new Set<string>();
  let missing = ASCII;
  for (const font of fonts) {
    if (missing.length === 0) break;
    if (!font.isDrawable) continue;
    const rest = missing.filter((codePoint) => !font.has(codePoint));
    if (names.size === 0 || rest.length < missing.length) names.add(nameOf(font, families));
    missing = rest;
  }
  return [...names];
}

/** A face may be both `Inter` and `Inter Light`. The name that was asked for leads Chromium to the same face. */
function nameOf(font: Font, wanted: readonly string[]): string {
  const own = font.families;
  for (const family of wanted) {
    const name = own.find((each) => folded(each) === folded(family));
    if (name) return name;
  }
  return own[0] ?? '';
}

const GENERICS = ['sans-serif', 'serif', 'monospace'];
/** Fontconfig stands in some font for each of these, on any machine. */
const ALWAYS_KNOWN = [...GENERICS, 'system-ui', 'cursive', 'fantasy', 'emoji', 'math', BUNDLED_FAMILY];

/** Whether a name leads to a font, as its family or as an alias. For any other, fontconfig takes a default. */
export function availabilityOf(name: string): 'installed' | 'undrawable' | 'missing' {
  if (ALWAYS_KNOWN.includes(name)) return 'installed';
  const { families, fonts } = orderFonts([name]);
  const named = fonts.filter((font) => font.families.some((family) => folded(family) === folded(name)));
  if (named.length > 0) return named.some((font) => font.isDrawable) ? 'installed' : 'undrawable';

  // What an alias prefers stands before the name. What it accepts stands behind, before the generic's own fonts.
  const aliases = families.map(folded);
  const generic = GENERICS.findLast((each) => aliases.lastIndexOf(each) > aliases.indexOf(folded(name)));
  for (const family of generic ? orderFonts([generic]).families : []) {
    const at = aliases.lastIndexOf(folded(family));
    if (at > aliases.indexOf(folded(name))) aliases.splice(at, 1);
  }
  const best = fonts.find((font) => font.isDrawable);
  return best?.families.some((family) => aliases.includes(folded(family))) ? 'installed' : 'missing';
}
