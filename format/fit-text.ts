import { charactersOf } from './characters';
import type { Fit } from './template';
import { mapText, type Outside, type Text } from './text';

const ELLIPSIS = '…';
const ENTITY = /^&#?\w+;$/;
const TAG = /^<[^]*>$/;

/** Shortens a text and pads it to `width`. In markup, a script's tags are kept and do not count; nor does a gap. */
export function fitText(text: Text, fit: Fit, isMarkup: boolean): Text {
  const { cut = Infinity, keep = Infinity, ellipsis = ELLIPSIS, width = 0, align, zeros } = fit;
  const split = (piece: string | Outside): string[] => {
    if (typeof piece !== 'string') return piece.drawing?.kind === 'gap' ? [] : charactersOf(piece.outside);
    if (isMarkup && TAG.test(piece)) return [];
    return isMarkup && ENTITY.test(piece) ? [piece] : charactersOf(piece);
  };
  let length = 0;
  mapText(text, (piece) => ((length += split(piece).length), piece));

  const ellipsisLength = charactersOf(ellipsis).length;
  const isTooLong = length > Math.min(cut, keep);
  const keptLength = Math.max(Math.min(cut - ellipsisLength, keep), 0);
  let room = keptLength;
  const kept = !isTooLong
    ? text
    : mapText(text, (piece) => {
        const characters = split(piece);
        if (characters.length === 0) return piece;
        const before = room;
        room -= characters.length;
        if (room >= 0) return piece;
        if (before < 0) return [];
        const start = characters.slice(0, before).join('') + ellipsis;
        return typeof piece === 'string' ? start : { outside: start };
      });

  const missing = width - (isTooLong ? keptLength + ellipsisLength : length);
  if (missing <= 0) return kept;
  if (zeros) return ['0'.repeat(missing), ...kept];
  const left = align === 'right' ? missing : align === 'center' ? Math.floor(missing / 2) : 0;
  return [' '.repeat(left), ...kept, ' '.repeat(missing - left)].filter((piece) => piece !== '');
}
