import { MAX_NESTING } from '../limits';
import { quote, type Problems } from '../problems';
import { isText, type TokenCursor } from './cursor';
import type { Token } from './tokens';

/** Takes what follows `key =`: a text, or a list's items. */
export function takeValue(key: Token, tokens: TokenCursor, problems: Problems): string | Token[] | undefined {
  const first = tokens.peek();
  const isNextOption = first && first.line > key.line && ['=', '+='].includes(tokens.peek(1)?.kind ?? '');
  if (!first || isNextOption || !(isText(first) || first.kind === '{' || first.kind === '(')) {
    problems.error(key.line, `${quote(key.text)} has no value; a colour needs quotes, as # starts a comment`);
    return undefined;
  }
  const isPythonList = first.kind === 'word' && /^\[(?!.*\])/.test(first.text) && !tokens.endsValue(1);
  // py3status has calls, such as `env(NAME)`.
  const isCall =
    first.kind === 'word' && /^(env|shell|hide|base64)$/.test(first.text) && tokens.peek(1)?.kind === '(';
  if (isCall) tokens.drop(1);
  if (isCall || isPythonList || !isText(first)) return takeList(key, tokens, problems);
  if (first.kind === 'word' && /^[“”„‘’]/.test(first.text)) {
    problems.warn(
      first.line,
      `${quote(key.text)} has curly quotes, which count as text; use straight ones (")`,
    );
  }
  if (/\n.*= *$/.test(first.text.slice(-100))) {
    problems.warn(first.line, `${quote(key.text)} runs into a later option; is its closing quote missing?`);
  }
  tokens.drop(1);
  return first.text;
}

function takeList(key: Token, tokens: TokenCursor, problems: Problems): Token[] | undefined {
  const items: Token[] = [];
  let depth = 0;
  for (let token = tokens.take(); token; token = tokens.take()) {
    if (token.kind !== 'quoted')
      depth += token.text.split(/[[({]/).length - token.text.split(/[\])}]/).length;
    if (isText(token)) items.push(token);
    if (depth <= 0) return items;
    if (depth > MAX_NESTING) {
      problems.error(token.line, `lists nest deeper than the limit of ${MAX_NESTING}`);
      tokens.drop(Infinity);
      return undefined;
    }
  }
  problems.error(key.line, `${quote(key.text)} has a list that is never closed`);
  return undefined;
}
