import { typeNamed } from '../blocks/aliases';
import type { BlockConfig } from '../blocks/configured-block';
import type { Options, OptionSpecs, WrittenOptions } from '../blocks/options';
import { COLOR_FORMS, isThemeColor, readColor } from '../format/color';
import { checkArrangement } from './arrangement';
import { faultOfBarButtons } from './bar-buttons';
import { alertOptions, barOptions, COLOR_LISTS } from './bar-options';
import { checkBlock } from './check-block';
import type { Config } from './config';
import { defaultConfig } from './default';
import { hintForPlace, hintForType, lintelRules, meantByOtherBars, PARTS } from './hints';
import { didYouMean, quote, type Problems } from './problems';
import { userBlockNames } from './search';
import { blockSpecs, checkSettings, type Setting } from './settings';
import type { Document, Table } from './toml';
import { checkWorkspaceFormats } from './workspace-formats';

export const LINTEL_TABLES = ['bar', 'alerts', 'block'];

/** The file of the user's block of this name, if there is one. */
export type FindUserBlock = (name: string) => string | undefined;

/** Reads Lintel's own TOML. A file that names no blocks has the default ones; `block = []` has none. */
export function readLintel(
  { loose, tables }: Document,
  problems: Problems,
  findUserBlock?: FindUserBlock,
): Config {
  for (const { name, line } of tables) {
    if (LINTEL_TABLES.includes(name)) continue;
    problems.ignore(line, `unknown table ${quote(name)}${hintForTable(name)}`);
  }
  let wantsNoBlocks = false;
  for (const setting of loose) {
    const { name, value, line } = setting;
    if (name === 'block' && Array.isArray(value) && value.length === 0) wantsNoBlocks = true;
    else problems.ignore(line, faultOfLoose(setting));
  }
  const settingsIn = (name: string): Setting[] =>
    tables.flatMap((table) => (table.name === name ? table.settings : []));
  const readAll = (name: string, specs: OptionSpecs): WrittenOptions =>
    checkSettings(settingsIn(name), lintelRules(`[${name}]`, name, specs), problems);
  const bar = { ...readAll('bar', barOptions) };
  const lineOf = (option: string): number =>
    settingsIn('bar').findLast(({ name }) => name === option)?.line ?? 1;
  checkWorkspaceFormats(bar, lineOf, problems);
  const fault = faultOfBarButtons((bar as Config['bar']).buttons ?? {});
  if (fault) problems.error(lineOf('buttons'), `buttons ${fault}`);
  for (const [name, most] of Object.entries(COLOR_LISTS)) {
    const colors = bar[name] as string[] | undefined;
    if (!colors) continue;
    const wrong = faultOfColors(colors, most);
    if (wrong) problems.error(lineOf(name), `${name} ${wrong}`);
    else bar[name] = colors.flatMap((color) => readColor(color) ?? []);
  }
  const { background } = bar;
  if (isThemeColor(background)) {
    const cause = "the bar's background chooses the theme, and so cannot be one of its colours";
    problems.error(
      lineOf('background'),
      `${cause}; write gradient = ["${background}"] to paint the bar in it`,
    );
  }
  const blocks = tables.flatMap(
    (table) => (table.name === 'block' && readBlock(table, problems, findUserBlock)) || [],
  );
  const config = {
    bar: withBorderList(bar),
    alerts: readAll('alerts', alertOptions),
    blocks: blocks.length > 0 || wantsNoBlocks ? blocks : defaultConfig.blocks,
  };
  // A block that could not be read would seem to be missing from the lists too.
  if (!problems.hasErrors) checkArrangement(config, lineOf, problems);
  return config;
}

function hintForTable(name: string): string {
  const type = typeNamed(name) ? name : meantByOtherBars(name);
  if (type !== undefined && !PARTS.includes(type)) return `; write [[block]] and type = "${type}"`;
  return didYouMean(name, LINTEL_TABLES) || '; there are [bar], [alerts] and [[block]]';
}

/** What is wrong with a list of colours, as the rest of a sentence that starts with its name. */
function faultOfColors(colors: readonly string[], most: number): string | undefined {
  const wrong = colors.find((color) => !readColor(color));
  if (wrong !== undefined) return `has ${quote(wrong)}, which is not ${COLOR_FORMS}`;
  return colors.length > most ? `has more than ${most} colours` : undefined;
}

/** `border_color` is the short way to write one of `border_colors`, which wins if both are set. */
function withBorderList({ border_color, ...bar }: Partial<Options<typeof barOptions>>): Config['bar'] {
  return border_color === undefined || bar.border_colors?.length
    ? bar
    : { ...bar, border_colors: [border_color] };
}

function faultOfLoose(setting: Setting): string {
  const { name } = setting;
  const place = hintForPlace(setting, {});
  return place
    ? `${quote(name)} stands above the first table${place}`
    : `unknown option ${quote(name)} above the first table${didYouMean(name, Object.keys(barOptions))}`;
}

function readBlock(
  { line, settings, broken }: Table,
  problems: Problems,
  findUserBlock: FindUserBlock | undefined,
): BlockConfig | undefined {
  const typeSetting = settings.find(({ name }) => name === 'type');
  if (typeof typeSetting?.value !== 'string') {
    // i3status-rust says `block = "cpu"`.
    const other = settings.find(({ name }) => name === 'block')?.value;
    const example = (typeof other === 'string' && meantByOtherBars(other)) || 'battery';
    if (!broken)
      problems.error(typeSetting?.line ?? line, `a block needs a type, such as type = "${example}"`);
    return undefined;
  }
  const others = settings.filter((setting) => setting !== typeSetting);
  // The user's name wins, so that a type which a later release adds breaks nobody.
  const path = findUserBlock?.(typeSetting.value.trim());
  if (path !== undefined) {
    const options = Object.fromEntries(others.map(({ name, value }) => [name, value])) as WrittenOptions;
    const lines = Object.fromEntries(settings.map((setting) => [setting.name, setting.line]));
    return {
      type: typeSetting.value.trim(),
      options,
      user: { path },
      lines,
    };
  }
  const type = typeNamed(typeSetting.value);
  if (!type) {
    const hint = hintForType(typeSetting.value, userBlockNames());
    problems.error(typeSetting.line, `unknown block type ${quote(typeSetting.value)}${hint}`);
    return undefined;
  }
  const place = `the ${type} block`;
  const written = checkSettings(others, lintelRules(place, type, blockSpecs(type)), problems);
  const block = { type, options: written };
  checkBlock(block, others, problems);
  return block;
}
