/** As much of CSS's tokens as it takes to find a sheet's files. */
export interface Token {
  /** A `url` has no quotes. With them it is an `open` named `url`, a `string` and a `close`. */
  kind: 'blank' | 'string' | 'url' | 'word' | 'open' | 'close' | 'other';
  /** As written, and closed if the sheet ends inside it. */
  text: string;
  /** Without quotes and escapes. For `open`, the function's name in lower case. */
  value: string;
  line: number;
}

const ESCAPE = String.raw`\\(?:[\da-f]{1,6}[ \t\n]?|[^])`;
const WORD = String.raw`(?:[\w\-\u0080-\uffff]+|${ESCAPE})+`;
const TOKEN = new RegExp(
  [
    String.raw`(?<blank>[ \t\n]+|/\*[^]*?(?:(?<commentEnd>\*/)|$))`,
    String.raw`(?<quote>["'])(?<string>(?:[^"'\\\n]+|${ESCAPE}|(?!\k<quote>)["'])*)(?<stringEnd>\k<quote>)?`,
    String.raw`url\((?![ \t\n]*["'])(?<url>(?:[^)\\]+|${ESCAPE})*)(?<urlEnd>\))?`,
    String.raw`(?<word>[@#]?${WORD})(?<call>\()?`,
    '[^]',
  ].join('|'),
  'gi',
);
const LAST_CODE_POINT = 0x10ffff;

export function* tokensOf(css: string): Generator<Token> {
  // With a last line break, no backslash is left to escape what follows the sheet.
  const source = css.replace(/\r\n?|\f/g, '\n').replace(/\\$/, '\\\n');
  let line = 1;
  for (const match of source.matchAll(TOKEN)) {
    const [text] = match;
    yield { ...classify(text, match.groups ?? {}, match.index + text.length === source.length), line };
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) line++;
  }
}

function classify(
  text: string,
  found: Partial<Record<string, string>>,
  isLast: boolean,
): Omit<Token, 'line'> {
  const { blank, commentEnd, quote, string, stringEnd, url, urlEnd, word, call } = found;
  if (blank) return { kind: 'blank', text: text[0] === '/' && !commentEnd ? `${text} */` : text, value: '' };
  if (url !== undefined)
    return { kind: 'url', text: urlEnd ? text : `${text})`, value: unescaped(url.trim()) };
  // A string that a line break cuts off is an error.
  if (string !== undefined && (stringEnd || isLast))
    return { kind: 'string', text: stringEnd ? text : text + quote, value: unescaped(string) };
  if (word && call) return { kind: 'open', text, value: unescaped(word).toLowerCase() };
  if (word) return { kind: 'word', text, value: unescaped(word) };
  return { kind: /^[([{]/.test(text) ? 'open' : /^[)\]}]/.test(text) ? 'close' : 'other', text, value: '' };
}

function unescaped(text: string): string {
  return text.replace(/\\(?:([\da-f]{1,6})[ \t\n]?|\n|([^]))/gi, (_escape, hex?: string, sign?: string) => {
    if (hex === undefined) return sign ?? '';
    const codePoint = Number.parseInt(hex, 16);
    return codePoint > 0 && codePoint <= LAST_CODE_POINT ? String.fromCodePoint(codePoint) : '\ufffd';
  });
}
