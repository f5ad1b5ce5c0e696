import type { BlockConfig } from '../../blocks/configured-block';
import type { WrittenOptions } from '../../blocks/options';
import { conversionsOf, tickSeconds } from '../../blocks/clock/conversions';
import type { Config } from '../config';
import { withTemplates } from '../percent-formats';
import { didYouMean, quote, type Problems } from '../problems';
import { MODULE_NAMES, modules, type Module, type ModuleName } from './modules';
import { generalOptions, moduleOptions } from './options';
import { parseSections, type Section } from './sections';
import type { Token } from './tokens';

/** The options of each section, by the name that `order` has for it: `load`, `disk /home`. */
type OptionsByName = Map<string, WrittenOptions>;

/** Reads an i3status file into the config that gives the same line. */
export function readI3status(source: string, problems: Problems): Config {
  const file = parseSections(source, problems);
  const sections = usableSections(file, problems);
  const merged = (name: string): Section['assignments'] =>
    sections.flatMap((section) => (section.name === name ? section.assignments : []));

  // libconfuse merges repeated sections that have no title, and keeps only the last of those that share one.
  const optionsByName: OptionsByName = new Map();
  for (const type of MODULE_NAMES) {
    const { fromTitle }: Module = modules[type];
    if (!fromTitle) optionsByName.set(type, moduleOptions(type, merged(type), problems));
    for (const { name, title, assignments } of sections) {
      if (name !== type || title === undefined || !fromTitle) continue;
      optionsByName.set(`${type} ${title}`, {
        ...fromTitle(title),
        ...moduleOptions(type, assignments, problems),
      });
    }
  }

  const foreign = new Set(file.sections.map(({ name }) => name).filter((name) => !isModule(name)));
  const bar: Config['bar'] = generalOptions(merged('general'), problems);
  const blocks = readOrder(file, problems).flatMap(
    (entry) => blockFor(entry, optionsByName, foreign, problems) ?? [],
  );
  return { bar, alerts: {}, blocks: blocks.map((block) => withTemplates(pacedByBar(block, bar.interval))) };
}

/** Lintel's clocks tick each second if they show seconds. An i3status user has chosen a pace for those. */
function pacedByBar({ type, options }: BlockConfig, interval = 1): BlockConfig {
  const isClock = type === 'time' || type === 'tztime';
  const showsSeconds =
    isClock && tickSeconds(conversionsOf([], String(options['format_time'] ?? options['format']))) === 1;
  return { type, options: showsSeconds && interval !== 1 ? { ...options, interval } : options };
}

function isModule(name: string): name is ModuleName {
  return Object.hasOwn(modules, name);
}

function usableSections(file: Section, problems: Problems): Section[] {
  return file.sections.filter(({ name, title, line, sections }) => {
    if (name !== 'general' && !isModule(name)) {
      problems.warn(line, `unknown section ${quote(name)}${didYouMean(name, ['general', ...MODULE_NAMES])}`);
      return false;
    }
    for (const inner of sections) {
      if (isModule(inner.name) || inner.name === 'general') {
        problems.error(
          inner.line,
          `${inner.name} is inside ${name}; the section on line ${line} lacks its }`,
        );
      } else problems.warn(inner.line, `unknown section ${quote(inner.name)} in ${name}`);
    }
    const needsTitle = name !== 'general' && 'fromTitle' in modules[name];
    if (needsTitle && title === undefined) problems.error(line, `${name} needs a title: ${name} TITLE { … }`);
    if (!needsTitle && title !== undefined)
      problems.error(line, `${name} takes no title; remove ${quote(title)}`);
    return true;
  });
}

function readOrder({ assignments, sections }: Section, problems: Problems): Pick<Token, 'text' | 'line'>[] {
  let order: Pick<Token, 'text' | 'line'>[] = [];
  for (const { name, value, line, appends } of assignments) {
    if (name !== 'order') {
      problems.warn(line, `unknown option ${quote(name)} outside any section${didYouMean(name, ['order'])}`);
      continue;
    }
    if (!appends) order = [];
    for (const entry of typeof value === 'string' ? [{ text: value, line }] : value) order.push(entry);
  }
  for (const section of sections) {
    const stray = section.assignments.find(({ name }) => name === 'order');
    if (stray && (section.name === 'general' || isModule(section.name))) {
      problems.error(
        stray.line,
        `order is inside ${section.name}; the section on line ${section.line} lacks its }`,
      );
    }
  }
  if (order.length === 0 && !problems.hasErrors) {
    problems.error(1, 'no module is ordered; add a line such as order += "load"');
  }
  return order;
}

/** As in i3status, an entry need only start with a module's name, and any one character comes before the title. */
function blockFor(
  { text, line }: Pick<Token, 'text' | 'line'>,
  optionsByName: OptionsByName,
  foreign: ReadonlySet<string>,
  problems: Problems,
): BlockConfig | undefined {
  const [firstWord = ''] = text.split(' ', 1);
  // py3status's `timer` is not `time`.
  const type = foreign.has(firstWord) ? undefined : MODULE_NAMES.find((name) => text.startsWith(name));
  if (!type) {
    problems.warn(line, `skipped: unknown module ${quote(firstWord)}${didYouMean(firstWord, MODULE_NAMES)}`);
    return undefined;
  }
  const title = text.slice(type.length + 1);
  const options = optionsByName.get(type) ?? optionsByName.get(`${type} ${title}`);
  if (options) return { type, options };
  const hint = didYouMean(
    text,
    [...optionsByName.keys()].filter((name) => name.startsWith(type)),
  );
  problems.warn(line, `skipped: ${quote(text)} has no section${hint}`);
  return undefined;
}

/** Tells i3status's syntax from TOML, by the first line that only one of them could have. */
export function isI3status(text: string): boolean {
  for (const line of text.split('\n')) {
    const start = line.trimStart();
    if (/^([\w.]+\s*=\s*)?\[/.test(start)) return false;
    if (/^(\/[/*]|order\s*\+?=|\w+\s*\+=|\{|\w[^=#{]*\{)/i.test(start)) return true;
  }
  return false;
}
