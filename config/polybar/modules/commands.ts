// Polybar pastes a token's text into a command, where a title can end the quotes around it. Lintel leaves the text in
// a variable, and writes a reference that fits the place.
import { shellWord } from '../../../blocks/shell';

/** A variable that holds a token's text. */
export interface Reference {
  variable: string;
}

const SHELL = '(?:ba|da|z|k|a)?sh';
const STARTS = '(?<![\\w.-])';
/** Whatever may take its arguments or its input for code, of any language. Each counts once. */
const EVALUATOR = new RegExp(
  [
    `${STARTS}${SHELL}\\s+-\\w*c\\b`,
    `${STARTS}(?:${SHELL}|fish|t?csh|python[\\d.]*|perl|ruby|node|lua|php)(?![\\w./-]|\\s+[^\\s-]\\S*\\.(?:sh|py|pl|rb|js)\\b)`,
    `${STARTS}(?:eval|source|trap|alias|let|declare|typeset|ssh|su|sudo|doas|pkexec|i3-msg|swaymsg|tmux|screen|watch|xargs|parallel|[gm]?awk|sed|sqlite3)(?![\\w./-])`,
    '(?<!echo)\\s(?:-[cex]|--(?:command|eval|exec\\w*))\\b',
    '\\$\\{?\\w*SHELL|/dev/stdin',
    // Bash's arithmetic runs the commands in a subscript.
    '\\(\\(|\\[\\[|[\\w$]\\[|\\$\\{\\w+[^\\w}]',
  ].join('|'),
  'g',
);
/** The words before one that a shell of the command reads as its own command. */
const BEFORE_SCRIPT = new RegExp(`(?:^|[ /])${SHELL} -\\w*c $`);
/** What `placeAfter` may misread, in some shell. */
const UNSURE = /`|\$'|\\'|<<|\n|\bcase\b/;
/** No language above gives these a meaning. An underscore would let arithmetic name another variable. */
const HARMLESS = 'A-Za-z0-9 .:%/+\\200-\\377-';

/** A command in which each token's text is data, wherever it stands. */
export function commandOf(parts: readonly (string | Reference)[]): string {
  const texts = parts.map((part) => (typeof part === 'string' ? part : '0'));
  const evaluators = texts.join('').match(EVALUATOR)?.length ?? 0;
  return parts
    .map((part, at) => {
      if (typeof part === 'string') return part;
      const before = texts.slice(0, at).join('');
      const stripped = `$(printf %s "$${part.variable}" | LC_ALL=C tr -cd '${HARMLESS}')`;
      return throughShells(before, part.variable, evaluators) ?? inserted(stripped, placeAfter(before));
    })
    .join('');
}

/** A command with a variable of digits in place of each token, which is safe anywhere. */
export function withNumber(command: string, token: string, variable: string): string {
  const texts = command.split(token);
  return texts.reduce(
    (done, text, at) => done + inserted(`$${variable}`, placeAfter(texts.slice(0, at).join('0'))) + text,
  );
}

/** A reference that only the innermost shell expands; `undefined` unless all evaluators are shells around it. */
function throughShells(before: string, variable: string, evaluators: number): string | undefined {
  const place = placeAfter(before);
  if (evaluators === 0) return inserted(`$${variable}`, place);
  if (UNSURE.test(before) || place.isEscaped) return undefined;
  const [, evaluated] = /^ *eval (.*)/.exec(place.earlier) ?? [];
  if (evaluated === undefined && !BEFORE_SCRIPT.test(place.earlier)) return undefined;
  const inner = throughShells((evaluated ?? '') + place.word, variable, evaluators - 1);
  return inner && place.quote + shellWord(inner) + place.quote;
}

function inserted(expansion: string, { quote, isEscaped, isSum }: Place): string {
  // A backslash is spent on a line break, which the shell drops.
  return (isEscaped ? '\n' : '') + (isSum ? expansion : `${quote}"${expansion}"${quote}`);
}

/** Where a shell is, within the innermost parentheses or backquotes. */
interface Place {
  closer: string;
  quote: '' | '"' | "'";
  /** The finished words of the simple command without their quotes, each with a space. */
  earlier: string;
  word: string;
  isSum: boolean;
  isEscaped?: boolean;
}

function placeAfter(command: string): Place {
  const outer: Place[] = [];
  const start = (closer: string, isSum = false): Place => ({
    closer,
    quote: '',
    earlier: '',
    word: '',
    isSum,
  });
  let place = start('');
  for (let at = 0; at < command.length; at++) {
    const character = command.charAt(at);
    const { quote } = place;
    if (character === quote) place.quote = '';
    else if (quote === "'") place.word += character;
    else if (character === '\\') {
      const next = command.charAt(++at);
      place.isEscaped = next === '';
      place.word += quote && !'$`"\\'.includes(next) ? character + next : next;
    } else if (character === place.closer && !quote) place = outer.pop() ?? place;
    else if (
      character === '`' ||
      (character === '(' && (!quote || /(?<!\\)\$$/.test(command.slice(0, at))))
    ) {
      outer.push(place);
      place =
        character === '`'
          ? start('`')
          : start(')', command[at - 1] === '(' || (place.isSum && command[at - 1] !== '$'));
    } else if (quote) place.word += character;
    else if (character === '"' || character === "'") place.quote = character;
    else if (/[;&|]/.test(character)) place.earlier = place.word = '';
    else if (!/\s/.test(character)) place.word += character;
    else [place.earlier, place.word] = [place.earlier + (place.word && `${place.word} `), ''];
  }
  return place;
}
