import type { Fonts } from '../../electron/look/contract';
import { needCharacters, needFont } from './font-needs';

const FAMILY_PROPERTIES = ['font-family', '--font-family', '--bar-font-family'];
const CSS_KEYWORD = /^(inherit|initial|unset|revert|revert-layer)$/;

/** Rewrites the family lists in the user's sheet to what fontconfig makes of them, as far as that is known yet. */
export function resolveUserFonts(sheet: CSSStyleSheet, stacks: Fonts['stacks']): void {
  const rules = allRules(sheet.cssRules);
  const isFontFace = (rule: CSSRule): boolean => rule.cssText.startsWith('@font-face');
  const ownFamilies = rules
    .filter(isFontFace)
    .map((rule) => (rule as CSSFontFaceRule).style.getPropertyValue('font-family').replaceAll('"', ''));

  for (const rule of rules) {
    const { style } = rule as Partial<CSSStyleRule>;
    if (!style || isFontFace(rule)) continue;
    needCharacters(style.getPropertyValue('content'));
    for (const property of FAMILY_PROPERTIES) {
      const list = style.getPropertyValue(property).trim();
      if (!list || CSS_KEYWORD.test(list)) continue;
      // Only CSS knows what a variable or the sheet's own @font-face stands for.
      const isForCss = list.includes('var(') || ownFamilies.some((family) => list.includes(family));
      if (!isForCss) needFont({ fontFamily: list });
      const families = stacks[list]?.families ?? `${list}, 'Lintel fallback'`;
      style.setProperty(property, families, style.getPropertyPriority(property));
    }
  }
}

function allRules(list: CSSRuleList | undefined): CSSRule[] {
  return Array.from(list ?? []).flatMap((rule) => [rule, ...allRules((rule as CSSGroupingRule).cssRules)]);
}
