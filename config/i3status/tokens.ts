import { isUtf8 } from 'node:buffer';
import type { Problems } from '../problems';
import { requireUtf8 } from '../text';

export interface Token {
  kind: 'word' | 'quoted' | '{' | '}' | '(' | ')' | '=' | '+=' | ',';
  text: string;
  line: number;
  /** Where a quoted text ends, which may be on a later line. */
  endLine: number;
}

// libconfuse's lexicon. It drops a `*` or `+` that stands outside quotes.
const TOKEN = new RegExp(
  [
    /(?<skipped>[\s\u200b]+|(?:#|\/\/)[^\n]*|\/\*[^]*?\*\/)/,
    /(?<openComment>\/\*[^]*)/,
    /"(?<double>(?:\$\{[^}\n]{0,256}\}|\\[^]|[^"\\])*)(?<doubleEnd>"?)/,
    /'(?<single>(?:\\[^]|[^'\\])*)(?<singleEnd>'?)/,
    /(?<mark>\+=|[{}()=,])/,
    /(?<variable>\$\{[^}\n]{0,256}\})/,
    /(?<word>-?\d+,\d+(?![^\s#}])|[^\s\u200b#"'={}()+,*]+)/,
    /[^]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);
const ESCAPE = /\$\{[^}\n]{0,256}\}|(?:\\[0-3]?[0-7]{1,2}|\\x[\da-fA-F]{1,2})+|\\[^]/g;
const CONTROLS: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\n': '',
};

/** Cuts a file in libconfuse's syntax into tokens, with escapes and `${VARIABLES}` resolved. */
export function tokenize(source: string, problems: Problems): Token[] {
  const tokens: Token[] = [];
  let endLine = 1;
  for (const match of source.matchAll(TOKEN)) {
    const line = endLine;
    endLine += match[0].split('\n').length - 1;
    const add = (kind: Token['kind'], text: string): number => tokens.push({ kind, text, line, endLine });
    const { skipped, openComment, double, doubleEnd, single, singleEnd, mark, variable, word } =
      match.groups ?? {};
    if (!skipped && !openComment) requireUtf8(match[0], line, problems);
    if (openComment) problems.warn(line, 'this comment is never closed, so the rest of the file is ignored');
    else if (doubleEnd === '' || singleEnd === '') reportOpenQuote(tokens, line, problems);
    else if (double !== undefined) add('quoted', unescape(double, line, problems));
    else if (single !== undefined) add('quoted', single.replace(/\\([\\'])|\\\n/g, '$1'));
    else if (mark) add(mark as Token['kind'], mark);
    else if (variable) add('quoted', substitute(variable));
    else if (word) add('word', word);
  }
  return tokens;
}

/** A missing quote pairs all later ones wrongly, so the slip is at the first text that runs over its line. */
function reportOpenQuote(tokens: Token[], lastLine: number, problems: Problems): void {
  const runaway = tokens.findIndex(({ line, endLine }) => endLine > line);
  const line = tokens[runaway]?.line ?? lastLine;
  problems.error(line, 'a quote is never closed');
  if (runaway >= 0) tokens.length = runaway;
  tokens.push({ kind: 'quoted', text: '', line, endLine: line });
}

function unescape(text: string, line: number, problems: Problems): string {
  const resolved = text.replace(ESCAPE, (escape) => {
    if (escape.startsWith('$')) return substitute(escape);
    if (escape.length === 2 && !/[0-7]/.test(escape)) return CONTROLS[escape.charAt(1)] ?? escape.charAt(1);
    // Numeric escapes are bytes, and several in a row spell one UTF-8 character.
    const codes = escape.split('\\').slice(1);
    const bytes = Buffer.from(codes.map((code) => Number(code.startsWith('x') ? `0${code}` : `0o${code}`)));
    if (!isUtf8(bytes))
      problems.warn(line, `${escape.slice(0, 60)} is not UTF-8; write the character itself`);
    return bytes.toString();
  });
  // i3status holds C strings.
  return resolved.split('\0', 1).join('');
}

/** `${NAME}` or `${NAME:-fallback}`. */
function substitute(reference: string): string {
  const [name = '', ...fallback] = reference.slice(2, -1).split(':-');
  const value: unknown = process.env[name];
  return typeof value === 'string' ? value : fallback.join(':-');
}
