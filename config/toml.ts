import { parse, TomlError } from 'smol-toml';
import { MAX_NESTING } from './limits';
import { quote, type Problems } from './problems';
import type { Setting } from './settings';
import { requireUtf8 } from './text';
import { isTable } from './values';

/** A top-level table, or one element of a top-level array of tables. The name is in lower case. */
export interface Table {
  name: string;
  line: number;
  settings: Setting[];
  /** Whether a line of it did not parse, so that a setting which seems to be missing may not be. */
  broken?: boolean;
}

export interface Document {
  /** The settings above the first header, but for those that spell out a table. */
  loose: Setting[];
  tables: Table[];
}

/** `[block.buttons]`, `[bar.workspace_labels]`, or one `[[block.entries]]` of a list. */
interface Subtable {
  owner: Table;
  table: Table;
  isListed: boolean;
}

const SUBTABLE_HEADER = /^\[(\[?) *(\w+) *\. *(\w+) *\]\]? *(#.*)?$/i;
const SUBTABLES = ['block.buttons', 'block.entries', 'bar.buttons', 'bar.workspace_labels'];

type Entries = Record<string, unknown>;

/** The tables in file order, repeated ones too. */
export function parseTables(toml: string, problems: Problems): Document {
  const document: Document = { loose: [], tables: [] };
  let table: Table | undefined;
  const subtables: Subtable[] = [];
  const linesByName = new Map<string, number>();
  for (const statement of splitStatements(toml)) {
    const { line } = statement;
    requireUtf8(statement.text, line, problems);
    // The keys of labels are the names of workspaces.
    const keepsCase = table?.name === 'workspace_labels' && !statement.text.startsWith('[');
    const [setting] = toSettings(parseStatement(statement, problems) ?? {}, line, keepsCase);
    if (statement.text.startsWith('[')) {
      linesByName.clear();
      table = { name: setting?.name ?? '', line, settings: [] };
      const [, bracket, ownerName, option] = SUBTABLE_HEADER.exec(statement.text.toLowerCase()) ?? [];
      const isKnown = setting && SUBTABLES.includes(`${ownerName}.${option}`);
      const owner = isKnown ? ownerOf(setting, document) : undefined;
      if (owner && option) {
        table.name = option;
        subtables.push({ owner, table, isListed: bracket === '[' });
      } else if (setting && isSubtable(setting.value)) {
        const header = statement.text.trim();
        const hint = option === 'click' ? '; write on_click = "COMMAND" in the block' : '';
        problems.ignore(line, `tables do not nest here: ${quote(header)}${hint}`);
      } else if (setting) document.tables.push(table);
    } else if (!table) {
      if (setting) addTopLevel(setting, document);
    } else if (!setting) table.broken = true;
    else if (mergeDotted(setting, table, statement)) continue;
    else if (linesByName.has(setting.name)) {
      problems.error(line, `${quote(setting.name)} is already set on line ${linesByName.get(setting.name)}`);
    } else {
      linesByName.set(setting.name, line);
      table.settings.push(setting);
    }
  }
  addSubtables(subtables, problems);
  return document;
}

/** A block's subtable follows that block. The bar's may stand anywhere, even with no `[bar]`. */
function ownerOf({ name, line }: Setting, { tables }: Document): Table | undefined {
  if (name === 'block') return tables.at(-1)?.name === name ? tables.at(-1) : undefined;
  if (!tables.some((table) => table.name === name)) tables.push({ name, line, settings: [] });
  return tables.findLast((table) => table.name === name);
}

/** Makes each a setting of its owner. Those of a list make one setting together. */
function addSubtables(subtables: readonly Subtable[], problems: Problems): void {
  const lists = new Map<Setting | undefined, Entries[]>();
  for (const { owner, table, isListed } of subtables) {
    // Its own error has been reported, and a setting that it seems to lack may only be misspelled.
    if (isListed && table.broken) continue;
    const { name, line, settings } = table;
    const entries = Object.fromEntries(settings.map((setting) => [setting.name, setting.value]));
    const earlier = owner.settings.find((setting) => setting.name === name);
    const list = isListed ? lists.get(earlier) : undefined;
    if (list) list.push(entries);
    else if (earlier) problems.error(line, `${quote(name)} is already set on line ${earlier.line}`);
    else {
      const setting = { name, line, value: isListed ? [entries] : entries };
      if (Array.isArray(setting.value)) lists.set(setting, setting.value);
      owner.settings.push(setting);
    }
  }
}

/** `buttons.left = …` and `buttons.right = …` make one table. Returns whether the setting was such a further key. */
function mergeDotted({ name, value }: Setting, { settings }: Table, { text }: Statement): boolean {
  const earlier = settings.find((setting) => setting.name === name);
  const known = earlier?.value;
  if (!earlier || !isTable(known) || !isTable(value) || !/^[\w-]+ *\./.test(text)) return false;
  if (Object.keys(value).some((key) => Object.hasOwn(known, key))) return false;
  earlier.value = { ...known, ...value };
  return true;
}

/** `bar.height = 20` and `block = [{ … }]` are tables as well. */
function addTopLevel(setting: Setting, { loose, tables }: Document): void {
  const { name, value, line } = setting;
  const elements: unknown[] = Array.isArray(value) ? value : [value];
  if (elements.length === 0 || !elements.every(isTable)) loose.push(setting);
  else for (const entries of elements) tables.push({ name, line, settings: toSettings(entries, line) });
}

function toSettings(entries: Entries, line: number, keepsCase = false): Setting[] {
  return Object.entries(entries).map(([key, value]) => ({
    name: keepsCase ? key : key.toLowerCase(),
    value,
    line,
  }));
}

function isSubtable(value: unknown): boolean {
  return isTable(value) && Object.keys(value).length > 0;
}

function parseStatement({ text, line }: Statement, problems: Problems): Entries | undefined {
  // TOML has neither `True` nor `0,5`. In quotes they reach the option's own check, which knows both.
  const mended = text
    .trimEnd()
    .replace(/^([\w-]+ *= *)(true|false|[+-]?\d+,\d+)$/i, (all, key, value) =>
      value === 'true' || value === 'false' ? all : `${key}"${value}"`,
    );
  try {
    return parse(mended, { maxDepth: MAX_NESTING });
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const { cause, atStart } = explain(mended, error);
    problems.error(atStart ? line : line + error.line - 1, cause);
    return undefined;
  }
}

/** Words for the commonest slips; the parser's own for the rest. */
function explain(text: string, error: TomlError): { cause: string; atStart?: boolean } {
  const [reason = ''] = error.message.replace('Invalid TOML document: ', '').split('\n');
  const [, key, value = ''] = /^([\w-]+) *= *([^]*)$/.exec(text) ?? [];
  if (/nested/.test(reason)) return { cause: `values nest deeper than the limit of ${MAX_NESTING}` };
  if (text.startsWith('[')) return { cause: `${quote(text)} is not a header such as [bar] or [[block]]` };
  if (!text.includes('=')) return { cause: `expected name = value, not ${quote(text)}` };
  if (key === undefined) return { cause: `${reason} in ${quote(text)}` };
  if (value === '') return { cause: `${key} has no value; a colour needs quotes, as # starts a comment` };
  if (/^[“”„‘’«]/.test(value)) return { cause: `${key} has curly quotes; use straight ones (")` };
  if (!/^["'[{]/.test(value)) {
    return { cause: `${key} has an invalid value; if it is a text, put it in quotes: ${quote(value)}` };
  }
  if (/escape/.test(reason)) return { cause: `${key}: ${reason}; for a backslash, write two` };
  const isOpenList = value.startsWith('[') && (/unfinished/.test(reason) || /\n *(\[|[\w-]+ *=)/.test(value));
  if (isOpenList) return { cause: `${key} has a list that is never closed`, atStart: true };
  if (/unfinished string/.test(reason)) return { cause: `${key} has a quote that is never closed` };
  return { cause: `${key}: ${reason}` };
}

/** A `[header]` or a `key = value`, without its comments. An array or a text may take several lines. */
interface Statement {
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
function splitStatements(toml: string): Statement[] {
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
