import { definedOnly } from '../../system/data/defined-only';
import { isMarked, withTextLines, type Marked, type Marks, type Outside, type Text } from '../text';
import { escapeMarkup } from './escape';

/** A mark's colour as the output wants it; `undefined` if it has no such colour. */
type Palette = (color: string) => string | undefined;

export interface MarkupOptions {
  /** Whether the user's own pieces are markup already. */
  isMarkup: boolean;
  palette: Palette;
  /** Is told at which offset the tag of each span and drawing starts. Without it, a drawing gets no tag, and a line at the bar's edge is one at the text. */
  onTag?(at: number, piece: Marked | Outside): void;
}

/** A text as Pango markup, in which nothing from outside is a tag. */
export function toMarkup(text: Text, { isMarkup, palette, onTag }: MarkupOptions): string {
  let markup = '';
  const add = (pieces: Text): void => {
    for (const piece of pieces) {
      if (typeof piece === 'string') markup += isMarkup ? piece : escapeMarkup(piece);
      else if (!isMarked(piece) && !(onTag && piece.drawing)) markup += escapeMarkup(piece.outside);
      else {
        onTag?.(markup.length, piece);
        markup += `<span${isMarked(piece) ? attributesOf(onTag ? piece.marks : withTextLines(piece.marks), palette) : ''}>`;
        add(isMarked(piece) ? piece.text : [{ outside: piece.outside }]);
        markup += '</span>';
      }
    }
  };
  add(text);
  return markup;
}

function attributesOf(marks: Marks, palette: Palette): string {
  const colorOf = (color: true | string | undefined): string | undefined =>
    typeof color === 'string' ? palette(color) : undefined;
  const attributes = definedOnly({
    foreground: colorOf(marks.color),
    background: colorOf(marks.background),
    font: marks.font,
    weight: marks.bold && 'bold',
    style: marks.italic && 'italic',
    underline: marks.underline && 'single',
    // A line's colour has no alpha in Pango.
    underline_color: colorOf(marks.underline)?.slice(0, 7),
    overline: marks.overline && 'single',
    overline_color: colorOf(marks.overline)?.slice(0, 7),
  });
  return Object.entries(attributes)
    .map(([name, value]) => ` ${name}="${escapeMarkup(String(value))}"`)
    .join('');
}
