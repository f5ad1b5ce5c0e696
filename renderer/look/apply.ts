import inter from '@fontsource-variable/inter/wght.css?inline';
import type { Look } from '../../electron/look/contract';
import base from './base.css?inline';
import { watchCharacters } from './font-needs';
import { lendFonts } from './lent-fonts';
import { useLook } from './store';
import text from './text.css?inline';
import themes from './themes.css?inline';
import { resolveUserFonts } from './user-fonts';

export { useLook };

/** Styles a document with the theme, then `sheets`, then the user's sheet, and keeps it current until told to stop. */
export function applyLook(document: Document, sheets: readonly string[]): () => void {
  // A sheet can be adopted only by the document of the window that made it.
  const { CSSStyleSheet } = document.defaultView ?? window;
  const [builtIn, fonts] = [new CSSStyleSheet(), new CSSStyleSheet()];
  const [settings, user] = [new CSSStyleSheet(), new CSSStyleSheet()];
  // In a layer, so that any rule of the user's wins, however plain its selector.
  builtIn.replaceSync(`${inter} @layer lintel { ${[themes, base, ...sheets, text].join('\n')} }`);
  document.adoptedStyleSheets = [builtIn, fonts, settings, user];

  const apply = (
    { theme, composited, variables, userCss, stacks, fallbackCss }: Look,
    before?: Look,
  ): void => {
    document.documentElement.dataset['theme'] = theme;
    document.documentElement.toggleAttribute('data-composited', composited);
    if (fallbackCss !== before?.fallbackCss) fonts.replaceSync(fallbackCss);
    if (variables !== before?.variables) {
      settings.replaceSync(':root {}');
      const { style } = settings.cssRules[0] as CSSStyleRule;
      for (const [name, value] of Object.entries(variables)) style.setProperty(name, value);
    }
    if (userCss !== before?.userCss || stacks !== before.stacks) {
      user.replaceSync(userCss);
      resolveUserFonts(user, stacks);
    }
  };
  apply(useLook.getState());
  const stops = [useLook.subscribe(apply), watchCharacters(document), lendFonts(document, builtIn)];
  return () => stops.forEach((stop) => stop());
}
