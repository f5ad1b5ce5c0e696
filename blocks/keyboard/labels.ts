import type { Layout } from '../../collectors/keyboard/layouts';

/** The shortest words that tell the layouts apart: the code, then with the variant, then with the number. */
export function labelsOf(layouts: readonly Layout[]): string[] {
  const isShared = (word: string, words: string[]): boolean =>
    words.indexOf(word) !== words.lastIndexOf(word);
  const codes = layouts.map(({ code }) => code);
  return layouts
    .map(({ code, variant }) => (variant && isShared(code, codes) ? `${code}-${variant}` : code))
    .map((label, index, labels) => (isShared(label, labels) ? `${label}-${index + 1}` : label));
}
