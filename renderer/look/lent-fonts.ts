import { useLook } from './store';

const FAMILY = 'Inter Variable';
const DECLARES_FAMILY = new RegExp(`@font-face[^}]*${FAMILY}`, 'i');

/** Copies of the bundled font's parts that some window has needed, by their range of characters. */
const faceByRange = new Map<string, FontFace>();

/**
 * Gives a document the bundled faces that earlier ones have loaded; `sheet` declares them. Chromium would set the
 * font up anew for each window, and keep about 100 kB of it after the window has closed. Returns a function that stops it.
 */
export function lendFonts({ fonts }: Document, sheet: CSSStyleSheet): () => void {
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
  return () => {
    fonts.removeEventListener('loadingdone', copyLoaded);
    for (const face of lent) fonts.delete(face);
  };
}

function sourceOf({ cssRules }: CSSStyleSheet, unicodeRange: string): string | undefined {
  return [...cssRules]
    .map((rule) => (rule as Partial<CSSFontFaceRule>).style)
    .find((style) => style?.getPropertyValue('unicode-range') === unicodeRange)
    ?.getPropertyValue('src');
}
