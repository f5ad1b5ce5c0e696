import { MAX_NESTING } from '../limits';
import { quote, type Problems } from '../problems';
import type { Setting } from '../settings';
import { tokenize, type Token } from './tokens';

/** `name = value` or `name += value`. A list's value is its items. */
export interface Assignment extends Setting {
  value: string | Token[];
  appends: boolean;
}

/** `name title { … }`, or the whole file. The name is in lower case. */
export interface Section {
  name: string;
  title: string | undefined;
  line: number;
  assignments: Assignment[];
  sections: Section[];
}

/** Parses libconfuse's syntax, and enough of what py3status adds to it to step over that. */
export function parseSections(source: string, problems: Problems): Section {
  const file: Section = { name: '', title: undefined, line: 1, assignments: [], sections: [] };
  const tokens = new TokenCursor(tokenize(source, problems));
  const open: Section[] = [];
  for (let token = tokens.take(); token; token = tokens.take()) {
    const { line } = token;
    const parent = open.at(-1) ?? file;
    if (token.kind === '}') {
      if (!open.pop()) problems.error(line, 'this } closes nothing');
      continue;
    }
    const previous = tokens.peek(-2);
    const name = token.text.toLowerCase();
    const title = isText(token) && isText(tokens.peek()) ? tokens.peek() : undefined;
    const mark = isText(token) ? tokens.peek(title ? 1 : 0)?.kind : undefined;
    if (mark === '{') {
      tokens.drop(title ? 2 : 1);
      const section: Section = { name, title: title?.text, line, assignments: [], sections: [] };
      parent.sections.push(section);
      if (open.push(section) > MAX_NESTING) {
        problems.error(line, `sections nest deeper than the limit of ${MAX_NESTING}`);
        return file;
      }
    } else if (
      (mark === '=' || mark === '+=') &&
      (!title || (title.line === line && /^\d+$/.test(title.text)))
    ) {
      // py3status has `on_click 1 = …`.
      tokens.drop(title ? 2 : 1);
      const value = takeValue(token, tokens, problems);
      if (value !== undefined) parent.assignments.push({ name, value, line, appends: mark === '+=' });
    } else if (previous && previous.endLine > previous.line && previous.endLine === line) {
      // All later quotes are paired wrongly, so nothing after this can be trusted.
      problems.error(previous.line, 'a quote is never closed');
      return file;
    } else {
      const stray = [token, ...tokens.takeRestOfLine(token)];
      problems.error(line, explainStray(stray, parent.assignments.at(-1)));
      // A header that is wrong still opens a section, or its `}` would be reported too.
      if (stray.at(-1)?.kind === '{') open.push({ ...file, line, assignments: [], sections: [] });
    }
  }
  for (const { name, line } of problems.hasErrors ? [] : open) {
    problems.warn(line, `the section ${quote(name)} is never closed with }`);
  }
  return file;
}

function explainStray(stray: Token[], previous: Assignment | undefined): string {
  const text = quote(stray.map((token) => token.text).join(' '));
  if (text === '";"' || text === '","') return `unexpected ${text}; options need nothing between them`;
  if (previous && previous.line === stray[0]?.line) {
    return `unexpected ${text} after the value of ${quote(previous.name)}; put the whole value in straight quotes`;
  }
  return `expected name = value, or a section such as disk "/" { … }, not ${text}`;
}

/** Takes what follows `key =`: a text, or a list's items. */
function takeValue(key: Token, tokens: TokenCursor, problems: Problems): string | Token[] | undefined {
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

function isText(token: Token | undefined): boolean {
  return token?.kind === 'word' || token?.kind === 'quoted';
}

/** A place in a list of tokens. */
class TokenCursor {
  private next = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  peek(ahead = 0): Token | undefined {
    return this.tokens[this.next + ahead];
  }

  take(): Token | undefined {
    return this.tokens[this.next++];
  }

  drop(count: number): void {
    this.next += count;
  }

  /** Whether a section ends or another option starts there. */
  endsValue(ahead: number): boolean {
    return this.peek(ahead)?.kind === '}' || this.peek(ahead + 1)?.kind === '=';
  }

  /** Stops after a `{` and before a `}`, so that the sections stay paired. */
  takeRestOfLine(first: Token): Token[] {
    const rest: Token[] = [];
    for (let token = this.peek(); token?.line === first.endLine && token.kind !== '}'; token = this.peek()) {
      if ((rest.at(-1) ?? first).kind === '{') break;
      rest.push(token);
      this.drop(1);
    }
    return rest;
  }
}
