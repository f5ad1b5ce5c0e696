import { TYPE_ALIASES, typeNamed } from '../blocks/aliases';
import type { BlockConfig } from '../blocks/configured-block';
import type { Options, OptionSpecs, WrittenOptions } from '../blocks/options';
import { blockTypes } from '../blocks/registry';
import { hexColor } from '../format/hex-color';
import { faultOfBarButtons } from './bar-buttons';
import { alertOptions, barOptions, COLOR_LISTS } from './bar-options';
import { checkBlock } from './check-block';
import type { Config } from './config';
import { defaultConfig } from './default';
import { didYouMean, quote, type Problems } from './problems';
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
    const hint = typeNamed(name) ? `; write [[block]] and type = "${name}"` : didYouMean(name, LINTEL_TABLES);
    problems.ignore(line, `unknown table ${quote(name)}${hint}`, name);
  }
  let wantsNoBlocks = false;
  for (const { name, value, line } of loose) {
    if (name === 'block' && Array.isArray(value) && value.length === 0) wantsNoBlocks = true;
    else problems.ignore(line, faultOfLoose(name), name);
  }
  const settingsIn = (name: string): Setting[] =>
    tables.flatMap((table) => (table.name === name ? table.settings : []));
  const readAll = (name: string, specs: OptionSpecs): WrittenOptions =>
    checkSettings(settingsIn(name), { place: `[${name}]`, specs, unknownIs: 'ignore' }, problems);
  const bar = readAll('bar', barOptions);
  const lineOf = (option: string): number =>
    settingsIn('bar').findLast(({ name }) => name === option)?.line ?? 1;
  checkWorkspaceFormats(bar, lineOf, problems);
  const fault = faultOfBarButtons((bar as Config['bar']).buttons ?? {});
  if (fault) problems.error(lineOf('buttons'), `buttons ${fault}`);
  for (const [name, most] of Object.entries(COLOR_LISTS)) {
    const wrong = faultOfColors((bar[name] as string[] | undefined) ?? [], most);
    if (wrong) problems.error(lineOf(name), `${name} ${wrong}`);
  }
  const blocks = tables.flatMap(
    (table) => (table.name === 'block' && readBlock(table, problems, findUserBlock)) || [],
  );
  return {
    bar: withBorderList(bar),
    alerts: readAll('alerts', alertOptions),
    blocks: blocks.length > 0 || wantsNoBlocks ? blocks : defaultConfig.blocks,
  };
}

/** What is wrong with a list of colours, as the rest of a sentence that starts with its name. */
function faultOfColors(colors: readonly string[], most: number): string | undefined {
  const wrong = colors.find((color) => !hexColor(color));
  if (wrong !== undefined) return `has ${quote(wrong)}, which is not a colour such as "#88C0D0"`;
  return colors.length > most ? `has more than ${most} colours` : undefined;
}

/** `border_color` is the short way to write one of `border_colors`, which wins if both are set. */
function withBorderList({ border_color, ...bar }: Partial<Options<typeof barOptions>>): Config['bar'] {
  return border_color === undefined || bar.border_colors?.length
    ? bar
    : { ...bar, border_colors: [border_color] };
}

function faultOfLoose(option: string): string {
  const home = Object.hasOwn(barOptions, option) ? 'bar' : Object.hasOwn(alertOptions, option) && 'alerts';
  return home
    ? `${quote(option)} stands above the first table; put it under [${home}]`
    : `unknown option ${quote(option)} above the first table${didYouMean(option, Object.keys(barOptions))}`;
}

function readBlock(
  { line, settings, broken }: Table,
  problems: Problems,
  findUserBlock: FindUserBlock | undefined,
): BlockConfig | undefined {
  const typeSetting = settings.find(({ name }) => name === 'type');
  if (typeof typeSetting?.value !== 'string') {
    if (!broken) problems.error(typeSetting?.line ?? line, 'a block needs a type, such as type = "battery"');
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
    const names = Object.keys(blockTypes);
    const hint =
      didYouMean(typeSetting.value, [...names, ...Object.keys(TYPE_ALIASES)]) ||
      `; the types are ${names.join(', ')}`;
    problems.error(typeSetting.line, `unknown block type ${quote(typeSetting.value)}${hint}`);
    return undefined;
  }
  const place = `the ${type} block`;
  const written = checkSettings(others, { place, specs: blockSpecs(type), unknownIs: 'ignore' }, problems);
  const block = { type, options: written };
  checkBlock(block, others, problems);
  return block;
}
