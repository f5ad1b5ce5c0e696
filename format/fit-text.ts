import { charactersOf } from './characters';
import type { Shape } from './template';
import { mapText, type Text } from './text';

const ELLIPSIS = '…';
const ENTITY = /^&#?\w+;$/;
const TAG = /^<[^]*>$/;

/** Cuts a text to `cut` characters and pads it to `width`. In markup, a script's tags are kept and do not count. */
export function fitText(text: Text, { cut = Infinity, width = 0, align }: Shape, isMarkup: boolean): Text {
  const split = (piece: string | { outside: string }): string[] => {
    if (typeof piece !== 'string') return charactersOf(piece.outside);
    if (isMarkup && TAG.test(piece)) return [];
    return isMarkup && ENTITY.test(piece) ? [piece] : charactersOf(piece);
  };
  let length = 0;
  mapText(text, (piece) => ((length += split(piece).length), piece));

  let room = cut;
  const kept =
    length <= cut
      ? text
      : mapText(text, (piece) => {
          const characters = split(piece);
          if (characters.length === 0) return piece;
          const before = room;
          room -= characters.length;
          if (room > 0) return piece;
          if (before <= 0) return [];
          const start = characters.slice(0, before - 1).join('') + ELLIPSIS;
          return typeof piece === 'string' ? start : { outside: start };
        });

  const missing = width - Math.min(length, cut);
  if (missing <= 0) return kept;
  const left = align === 'right' ? missing : align === 'center' ? Math.floor(missing / 2) : 0;
  return [' '.repeat(left), ...kept, ' '.repeat(missing - left)].filter((piece) => piece !== '');
}
