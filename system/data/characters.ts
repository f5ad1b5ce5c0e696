/** Latin letters, punctuation, symbols and icons never join, and most bars have no others. */
const MAY_JOIN = /[^\0-\u02ff\u2010-\u2027\u2190-\u2bff\ue000-\uf8ff]/;
/** Node 20 copies the whole text for each segment, so a long one is taken in pieces. */
const PIECE_LENGTH = 256;

let segmenter: Intl.Segmenter | undefined;

/** The segmenter is made at first use, since it costs 20 ms and 2 MB. */
const segmentsOf = (text: string): Intl.Segments => (segmenter ??= new Intl.Segmenter()).segment(text);

/** What a reader sees as characters: the text's graphemes. */
export function charactersOf(text: string): string[] {
  if (!MAY_JOIN.test(text)) return text.split('');
  const characters: string[] = [];
  for (let rest = text; rest !== '';) {
    const piece = startOf(rest, PIECE_LENGTH) || rest.slice(0, PIECE_LENGTH);
    for (const { segment } of segmentsOf(piece)) characters.push(segment);
    rest = rest.slice(piece.length);
  }
  return characters;
}

/** As many whole characters as fit in a `length`. */
export function startOf(text: string, length: number): string {
  if (text.length <= length) return text;
  // The code point after the cut tells whether the last character goes on.
  const start = text.slice(0, length + 2);
  return text.slice(0, MAY_JOIN.test(start) ? segmentsOf(start).containing(length)?.index : length);
}
