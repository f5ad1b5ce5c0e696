import { MAX_NESTING } from '../limits';
import { quote, type Problems } from '../problems';
import type { Setting } from '../settings';
import { isText, TokenCursor } from './cursor';
import { tokenize, type Token } from './tokens';
import { takeValue } from './value';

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
