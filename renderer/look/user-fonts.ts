import type { Fonts } from '../../electron/look/contract';
import { familyNames } from '../../format/pango';
import { needCharacters, needFont } from './font-needs';

const FAMILY_PROPERTIES = ['font-family', '--font-family', '--bar-font-family'];
const ENTRY = /(?:"[^"]*"|'[^']*'|[^,])+/g;
const CSS_KEYWORD = /^(inherit|initial|unset|revert|revert-layer)$/;

/** Rewrites the family lists in the user's sheet to what fontconfig makes of them, as far as that is known yet. */
export function resolveUserFonts(sheet: CSSStyleSheet, stacks: Fonts['stacks']): void {
  const rules = allRules(sheet.cssRules);
  const isFontFace = (rule: CSSRule): boolean => rule.cssText.startsWith('@font-face');
  const ownFamilies = rules
    .filter(isFontFace)
    .flatMap((rule) => familyNames((rule as CSSFontFaceRule).style.getPropertyValue('font-family')))
    .map((name) => name.toLowerCase());

  for (const rule of rules) {
    const { style } = rule as Partial<CSSStyleRule>;
    if (!style || isFontFace(rule)) continue;
    needCharacters(style.getPropertyValue('content'));
    for (const property of FAMILY_PROPERTIES) {
      const list = style.getPropertyValue(property).trim();
      if (!list || CSS_KEYWORD.test(list)) continue;
      const families = resolveList(list, ownFamilies, stacks);
      style.setProperty(property, families, style.getPropertyPriority(property));
    }
  }
}

/** Fontconfig does not know `ownFamilies`, the sheet's own `@font-face`s. They keep their place, ahead of its fallbacks. */
export function resolveList(list: string, ownFamilies: readonly string[], stacks: Fonts['stacks']): string {
  const asWritten = `${list}, 'Lintel fallback'`;
  // Only CSS knows what a variable stands for.
  if (list.includes('var(')) return asWritten;
  const entries = list.match(ENTRY)?.map((entry) => entry.trim()) ?? [];
  const isOwn = (entry: string): boolean => ownFamilies.includes(familyNames(entry)[0]?.toLowerCase() ?? '');
  const installed = entries.filter((entry) => !isOwn(entry)).join(', ');
  needFont({ fontFamily: installed });
  const resolved = stacks[installed]?.families;
  if (!resolved) return asWritten;

  const spellings = resolved.match(ENTRY)?.map((entry) => entry.trim()) ?? [];
  const respelled = (entry: string): string =>
    (!isOwn(entry) && spellings.find((spelling) => folded(spelling) === folded(entry))) || entry;
  return [...entries.slice(0, entries.findLastIndex(isOwn) + 1).map(respelled), resolved].join(', ');
}

/** To fontconfig, blanks and case do not count. */
function folded(entry: string): string {
  return entry.replace(/["' ]/g, '').toLowerCase();
}

function allRules(list: CSSRuleList | undefined): CSSRule[] {
  return Array.from(list ?? []).flatMap((rule) => [rule, ...allRules((rule as CSSGroupingRule).cssRules)]);
}
