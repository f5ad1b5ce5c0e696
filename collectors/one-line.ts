import { startOf } from '../system/data/characters';

/** Another program's text, cut to a length and with a space for each line break or other control character. */
export function oneLine(text: string, longest: number): string {
  return startOf(text, longest)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
}
