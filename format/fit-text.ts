import { charactersOf } from '../system/data/characters';
import type { Fit } from './template';
import { mapText, type Outside, type Text } from './text';

const ELLIPSIS = '…';
const TAG_OR_ENTITY = /(<[^>]*>?|&#?\w+;)/;

/** One character as it shows, or something that takes no room. */
type Part = string | { unseen: string };

/** Splits the pieces of one text, which must come in their order: a tag may reach over a value. */
function splitter(isMarkup: boolean): (piece: string | Outside) => Part[] {
  let isInTag = false;
  return (piece) => {
    if (typeof piece !== 'string')
      return isInTag || piece.drawing?.kind === 'gap' ? [] : charactersOf(piece.outside);
    if (!isMarkup) return charactersOf(piece);
    const restOfTag = isInTag ? piece.replace(/>[^]*/, '>') : '';
    if (isInTag && !restOfTag.endsWith('>')) return [];
    const markup = piece.slice(restOfTag.length);
    isInTag = markup.lastIndexOf('<') > markup.lastIndexOf('>');
    const parts = markup.split(TAG_OR_ENTITY).flatMap((part, index): Part[] => {
      if (index % 2 === 0) return charactersOf(part);
      return [part.startsWith('<') ? { unseen: part } : part];
    });
    return [{ unseen: restOfTag }, ...parts];
  };
}

function countOf(parts: readonly Part[]): number {
  return parts.filter((part) => typeof part === 'string').length;
}

function shorten(text: Text, length: number, ellipsis: string, isMarkup: boolean): Text {
  const split = splitter(isMarkup);
  let seen = 0;
  const spell = (part: Part): string => {
    if (typeof part !== 'string') return part.unseen;
    seen++;
    return seen <= length ? part : seen === length + 1 ? ellipsis : '';
  };
  return mapText(text, (piece) => {
    const parts = split(piece);
    const kept = parts.map(spell).join('');
    if (seen <= length || countOf(parts) === 0) return piece;
    if (kept === '') return [];
    return typeof piece === 'string' ? kept : { outside: kept };
  });
}

/** Shortens a text and pads it to `width`. In markup, tags are kept and do not count; nor does a gap. */
export function fitText(text: Text, fit: Fit, isMarkup: boolean): Text {
  const { cut = Infinity, keep = Infinity, ellipsis = ELLIPSIS, width = 0, align, zeros } = fit;
  const split = splitter(isMarkup);
  let length = 0;
  mapText(text, (piece) => ((length += countOf(split(piece))), piece));

  const ellipsisLength = charactersOf(ellipsis).length;
  const isTooLong = length > Math.min(cut, keep);
  const keptLength = Math.max(Math.min(cut - ellipsisLength, keep), 0);
  const kept = isTooLong ? shorten(text, keptLength, ellipsis, isMarkup) : text;

  const missing = width - (isTooLong ? keptLength + ellipsisLength : length);
  if (missing <= 0) return kept;
  if (zeros) return ['0'.repeat(missing), ...kept];
  const left = align === 'right' ? missing : align === 'center' ? Math.floor(missing / 2) : 0;
  return [' '.repeat(left), ...kept, ' '.repeat(missing - left)].filter((piece) => piece !== '');
}
