/** Another program's text, cut to a length and with a space for each line break or other control character. */
export function oneLine(text: string, longest: number): string {
  const start = text.slice(0, longest).replace(/[\ud800-\udbff]$/, '');
  return start.replace(/[\s\p{Cc}]+/gu, ' ').trim();
}
