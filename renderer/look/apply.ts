import inter from '@fontsource-variable/inter/wght.css?inline';
import type { Look } from '../../electron/look/contract';
import base from './base.css?inline';
import { watchCharacters } from './font-needs';
import { useLook } from './store';
import text from './text.css?inline';
import themes from './themes.css?inline';
import { resolveUserFonts } from './user-fonts';

const FAMILY = 'Inter Variable';
const DECLARES_FAMILY = new RegExp(`@font-face[^}]*${FAMILY}`, 'i');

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

/** Copies of the bundled font's parts that some window has needed, by their range of characters. */
const faceByRange = new Map<string, FontFace>();

/**
 * Gives a document the bundled faces that earlier ones have loaded; `sheet` declares them. Chromium would set the
 * font up anew for each window, and keep about 100 kB of it after the window has closed. Returns a function that stops it.
 */
function lendFonts({ fonts, defaultView }: Document, sheet: CSSStyleSheet): () => void {
  // A lent face would win over the user's own of that name.
  if (DECLARES_FAMILY.test(useLook.getState().userCss)) return () => {};
  const lent = [...faceByRange.values()].filter(({ status }) => status === 'loaded');
  for (const face of lent) fonts.add(face);

  const copyLoaded = ({ fontfaces }: FontFaceSetLoadEvent): void => {
    for (const { family, unicodeRange, weight } of fontfaces) {
      const source = family.includes(FAMILY) && sourceOf(sheet, unicodeRange);
      if (!source || faceByRange.has(unicodeRange)) continue;
      const copy = new FontFace(FAMILY, source, { unicodeRange, weight });
      faceByRange.set(unicodeRange, copy);
      // Without the copy, each window goes on loading its own.
      copy.load().catch(() => {});
    }
  };
  fonts.addEventListener('loadingdone', copyLoaded);
  const giveBack = (): void => {
    fonts.removeEventListener('loadingdone', copyLoaded);
    for (const face of lent) fonts.delete(face);
  };
  // A closed window can give nothing back, and the faces would keep it in memory for good.
  defaultView?.addEventListener('pagehide', giveBack);
  return giveBack;
}

function sourceOf({ cssRules }: CSSStyleSheet, unicodeRange: string): string | undefined {
  return [...cssRules]
    .map((rule) => (rule as Partial<CSSFontFaceRule>).style)
    .find((style) => style?.getPropertyValue('unicode-range') === unicodeRange)
    ?.getPropertyValue('src');
}
