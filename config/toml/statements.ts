/** A `[header]` or a `key = value`, without its comments. An array or a text may take several lines. */
export interface Statement {
  text: string;
  line: number;
}

// A text that is never closed runs to the end of its line, or for triple quotes to the end of the file.
const PIECE = new RegExp(
  [
    /"""(?:\\[^]|[^\\])*?(?:"{3,5}|\\?$)/,
    /'''[^]*?(?:'{3,5}|$)/,
    /"(?:\\.|[^"\\\n])*"?/,
    /'[^'\n]*'?/,
    /#[^\n]*/,
    /[^"'#[\]{}\n]+/,
    /[^]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);

/**
 * Cuts TOML into statements, to be parsed one by one. That gives each its line, lets the rest be checked
 * after a syntax error, and allows the repeated tables of rs-blocks, which a parser of whole files refuses.
 */
export function splitStatements(toml: string): Statement[] {
  const statements: Statement[] = [];
  let current: Statement | undefined;
  let isHeader = false;
  let line = 1;
  let depth = 0;
  for (const [piece] of toml.matchAll(PIECE)) {
    if (piece.startsWith('#')) continue;
    if (piece === '\n' && (depth <= 0 || isHeader)) current = undefined;
    // No-break spaces and their like come with text that was copied from a web page.
    const text = /^["'\n]/.test(piece) ? piece : piece.replace(/[\s\u200b]/g, ' ');
    if (!current && text.trim() !== '') {
      statements.push((current = { text: '', line }));
      isHeader = piece === '[';
      depth = 0;
    }
    if (current) current.text += text;
    if (piece === '[' || piece === '{') depth++;
    if (piece === ']' || piece === '}') depth--;
    line += piece.split('\n').length - 1;
  }
  return statements;
}
