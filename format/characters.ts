/** What a reader sees as one character. `Intl.Segmenter` would load ICU's data, which costs megabytes. */
const CHARACTER = String.raw`\p{RI}{2}|[^](?:[\p{M}\p{Emoji_Modifier}\u{e0020}-\u{e007f}]|\u200d[^]?)*`;

/** Made at first use, since its Unicode classes take time to build. */
let character: RegExp | undefined;

export function charactersOf(text: string): string[] {
  if (!/[^\0-\u02ff]/.test(text)) return text.split('');
  return text.match((character ??= new RegExp(CHARACTER, 'gu'))) ?? [];
}
