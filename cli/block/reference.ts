// The reference, from which both docs/blocks.md and `lintel block show` are made.
import { aliasesOf } from '../../blocks/aliases';
import type { BlockType } from '../../blocks/block-type';
import { COMMON_ACTIONS } from '../../blocks/buttons';
import { COMMON_STATES, commonOptions, stateFlagsOf, stateOptions } from '../../blocks/common-options';
import type { OptionSpec, OptionSpecs } from '../../blocks/options';
import { actionSynopsis } from '../../config/arguments';
import { alertOptions, barOptions } from '../../config/bar-options';
import { tomlValue } from '../../config/convert';
import type { ValueKind } from '../../format/value';

const KIND_NAMES: Record<OptionSpec['kind'], string> = {
  text: 'text',
  path: 'path',
  color: 'colour',
  flag: 'true or false',
  integer: 'whole number',
  number: 'number',
  numbers: 'one or more numbers',
  choice: 'choice',
  width: 'pixels or text',
  lengths: 'pixels, or lengths in a text',
  list: 'list of texts',
  table: 'table of texts',
  tables: 'list of tables',
  icon: "icon's name, or glyph",
};

const VALUE_KINDS: Record<ValueKind | 'given', string> = {
  given: 'any',
  text: 'text',
  flag: 'on or off',
  number: 'number',
  percent: 'percentage',
  bytes: 'size',
  bytesPerSecond: 'rate',
  bitsPerSecond: 'bit rate',
  seconds: 'duration',
  celsius: 'temperature',
  watts: 'power',
  hertz: 'frequency',
  dBm: 'signal level',
};

export interface Table {
  header: string[];
  rows: string[][];
}

/** Paragraphs and tables, whose texts are Markdown. */
export type Section = (string | Table)[];

/** What the reference has besides the types, by the name that `lintel block show` takes. */
export const TOPICS: Readonly<Record<'common' | 'bar' | 'alerts', Section>> = {
  common: [
    'Each `[[block]]` has a `type`, and takes these options besides its own.',
    optionTable(commonOptions),
    `Each state has these options. The states are ${listOf(COMMON_STATES)}, and any that a type adds.`,
    optionTable(stateOptions('STATE')),
    'Every block has these actions.',
    table(
      ['action', 'what it does'],
      Object.entries(COMMON_ACTIONS).map(([name, doc]) => [`\`${name}\``, doc]),
    ),
  ],
  bar: ['The `[bar]` table.', optionTable(barOptions)],
  alerts: ['The `[alerts]` table.', optionTable(alertOptions)],
};

export function typeSection(name: string, type: BlockType): Section {
  const { summary, options, values, actions = {}, buttons = {} } = type;
  const [alias] = aliasesOf(name);
  const states = stateFlagsOf(type);
  const buttonsOf = (action: string): string[] =>
    Object.entries(buttons).flatMap(([button, bound]) => (bound === action ? button : []));
  return [
    summary +
      (alias ? ` \`type = "${alias}"\` means the same.` : '') +
      (states.length > 0 ? ` It adds the ${states.length > 1 ? 'states' : 'state'} ${listOf(states)}.` : ''),
    optionTable(options),
    table(
      ['value', 'kind', 'meaning'],
      Object.entries(values).map(([value, { kind, doc }]) => [`\`%${value}\``, VALUE_KINDS[kind], doc]),
    ),
    table(
      ['action', 'button', 'what it does'],
      Object.entries(actions).map(([action, { doc, takes: args = {} }]) => [
        `\`${actionSynopsis(action, args)}\``,
        listOf(buttonsOf(action)),
        [doc, ...Object.entries(args).map(([word, spec]) => `${word.toUpperCase()}: ${spec.doc}`)].join(' '),
      ]),
    ),
  ];
}

function listOf(names: string[]): string {
  return names.map((name) => `\`${name}\``).join(', ');
}

function optionTable(specs: OptionSpecs): Table {
  const rows = Object.entries(specs).flatMap(([name, spec]) => [
    optionRow(name, spec),
    ...Object.entries(spec.fields ?? {}).map(([field, each]) => optionRow(`${name}.${field}`, each)),
  ]);
  return table(['option', 'takes', 'default', 'meaning'], rows);
}

function optionRow(name: string, spec: OptionSpec): string[] {
  const fallback = spec.default === undefined ? '' : `\`${tomlValue(spec.default)}\``;
  return [`\`${name}\``, takes(spec), spec.required ? 'required' : fallback, spec.doc];
}

function takes({ kind, role, takesIcon, choices, min, max }: OptionSpec): string {
  if (role) return role;
  if (takesIcon) return `true, false, ${KIND_NAMES.icon}`;
  if (choices) return choices.map((choice) => `\`${choice}\``).join(', ');
  if (kind === 'tables' && max !== undefined) return `list of up to ${max} tables`;
  const range = (min === undefined ? '' : ` from ${min}`) + (max === undefined ? '' : ` up to ${max}`);
  return KIND_NAMES[kind] + range;
}

function table(header: string[], rows: string[][]): Table {
  return { header, rows };
}
