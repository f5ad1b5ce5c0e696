import type { Block } from '../../blocks/block';
import { escapeMarkup } from '../../format/pango';
import { isMarked, withTextLines, type Marks, type Text } from '../../format/text';
import {
  colorOf,
  isEmpty,
  spanColor,
  tagged,
  type FormatName,
  type LineFormat,
  type LineStyle,
} from './line-format';

/** What the text formats can show of a span's marks, and of those around it. */
interface Look extends Pick<Marks, 'bold' | 'italic' | 'underline' | 'overline'> {
  color?: string;
  background?: string;
}

/** How one bar program marks up its text. */
interface Syntax {
  separator: string;
  paint(text: string, color: string): string;
  paintSeparator(text: string, color: string, style: LineStyle): string;
  /** What goes before and after a span. `outer` holds again after it. */
  mark(look: Look, outer: Look): [open: string, close: string];
  /** Makes outside text harmless, also together with the line so far. */
  escape(outside: string, before: string): string;
}

const SEPARATOR_COLOR = '#333333';
const CSI = '\x1b[';

/** Whether a text ends in half of a doubled escape character, which would swallow what follows. */
function endsInLone(character: string, text: string): boolean {
  let count = 0;
  while (text[text.length - 1 - count] === character) count++;
  return count % 2 === 1;
}

/** For a format in which one command sets the whole look. */
function restating(state: (look: Look) => string): Syntax['mark'] {
  return (look, outer) => [state(look), state(outer)];
}

const dzen2: Syntax = {
  separator: '^p(5;-2)^ro(2)^p()^p(5)',
  paint: (text, color) => `^fg(${color})${text}`,
  paintSeparator: (text, color) => `^fg(${color})${text}^fg()`,
  mark: restating(({ color = '', background = '' }) => `^fg(${color})^bg(${background})`),
  escape: (outside, before) =>
    (/^[a-z^]/.test(outside) && endsInLone('^', before) ? '^' : '') + outside.replaceAll('^', '^^'),
};

const paintXmobar = (text: string, color: string): string => `<fc=${color}>${text}</fc>`;

const xmobar: Syntax = {
  separator: ' | ',
  paint: paintXmobar,
  paintSeparator: paintXmobar,
  // It has no background without a colour for the text.
  mark: ({ color, background }) =>
    color ? [`<fc=${color}${background ? `,${background}` : ''}>`, '</fc>'] : ['', ''],
  // One character to a `raw` tag: xmobar's StdinReader cuts out `<action>` tags even from within one.
  escape: (outside, before) =>
    outside.replace(/<\/?$/.test(before.slice(-2)) ? /^[a-z/]|</g : /</g, '<raw=1:$&/>'),
};

const lemonbar: Syntax = {
  separator: ' | ',
  paint: (text, color) => `%{F${color}}${text}`,
  paintSeparator: (text, color) => `%{F${color}}${text}%{F-}`,
  mark: restating(({ color = '-', background = '-', underline, overline }) => {
    const line = [underline, overline].find((each) => typeof each === 'string');
    const lines = `%{U${(line && spanColor(line)) ?? color}}%{${underline ? '+' : '-'}u}%{${overline ? '+' : '-'}o}`;
    return `%{F${color}}%{B${background}}${lines}`;
  }),
  // Older lemonbars know no `%%`, so `%{` is also pulled apart.
  escape: (outside, before) =>
    (outside.startsWith('{') && before.endsWith('%') ? ' ' : '') +
    outside.replaceAll('%{', '% {').replaceAll('%', '%%'),
};

/** The nearest of the eight ANSI colours: one bit for each of red, green and blue. */
function ansiNumber(color: string): number {
  const bit = (at: number): number => (parseInt(color.slice(at, at + 2), 16) >= 0x80 ? 1 : 0);
  return bit(1) + 2 * bit(3) + 4 * bit(5);
}

function ansiColor(color: string): string {
  return `${CSI}3${ansiNumber(color)};1m`;
}

const term: Syntax = {
  separator: ' | ',
  paint: (text, color) => `${ansiColor(color)}${text}${CSI}0m`,
  paintSeparator: (text, color, { colors }) => `${colors ? ansiColor(color) : ''}${text}${CSI}0m`,
  mark: restating(({ color, background, bold, italic, underline, overline }) => {
    const codes = [
      background && `4${ansiNumber(background)}`,
      bold && '1',
      italic && '3',
      underline && '4',
      overline && '53',
    ];
    return `${CSI}${['0', ...codes.filter(Boolean)].join(';')}m${color ? ansiColor(color) : ''}`;
  }),
  escape: (outside) => outside,
};

const none: Syntax = {
  separator: ' | ',
  paint: (text) => text,
  paintSeparator: (text) => text,
  mark: () => ['', ''],
  escape: (outside) => outside,
};

/** A line break would start a new status line, and other control characters command a terminal. */
function withoutControls(outside: string): string {
  return outside.replace(/[\n\r]/g, ' ').replace(/[\0-\x08\x0b-\x1f\x7f-\x9f]/g, '\ufffd');
}

function lookInside({ color, background, ...marks }: Marks, outer: Look): Look {
  // These formats would read the alpha as another channel.
  const opaque = (name: string | undefined): string | undefined => name && spanColor(name)?.slice(0, 7);
  return {
    ...outer,
    ...marks,
    color: opaque(color) ?? outer.color,
    background: opaque(background) ?? outer.background,
  };
}

function blockText(syntax: Syntax, block: Block, lineSoFar: string): string {
  const color = colorOf(block);
  const before = color === undefined ? lineSoFar : '';
  let joined = '';
  const add = (text: Text, outer: Look): void => {
    for (const piece of text) {
      if (typeof piece === 'string') joined += piece;
      else if (isMarked(piece)) {
        const look = lookInside(withTextLines(piece.marks), outer);
        const [open, close] = syntax.mark(look, outer);
        joined += open;
        add(piece.text, look);
        joined += close;
      } else {
        const printable = withoutControls(piece.outside);
        joined += syntax.escape(block.markup ? escapeMarkup(printable) : printable, before + joined);
      }
    }
  };
  add(tagged(block, block.text), { color });
  return color === undefined ? joined : syntax.paint(joined, color);
}

function textFormat(syntax: Syntax, opening = '', lineStart = '', closing = ''): LineFormat {
  return {
    opening,
    joiner: '',
    closing,
    line(blocks, style) {
      const text = style.separator ?? syntax.separator;
      const separator = text && syntax.paintSeparator(text, style.separatorColor ?? SEPARATOR_COLOR, style);
      const shown = style.keepsEmptyBlocks ? blocks : blocks.filter((block) => !isEmpty(block.text));
      let line = lineStart;
      for (const [index, block] of shown.entries()) {
        if (index > 0) line += separator;
        line += blockText(syntax, block, line);
      }
      return line;
    },
  };
}

export const textFormats: Record<Exclude<FormatName, 'i3bar'>, LineFormat> = {
  dzen2: textFormat(dzen2),
  xmobar: textFormat(xmobar),
  lemonbar: textFormat(lemonbar),
  // Saves and hides the cursor; each line returns to that place and clears it; the cursor is shown at exit.
  term: textFormat(term, `${CSI}s${CSI}?25l`, `${CSI}u${CSI}K`, `${CSI}?25h`),
  none: textFormat(none),
};
