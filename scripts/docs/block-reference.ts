import { commonOptions } from '../../blocks/common-options';
import type { OptionSpec, OptionSpecs } from '../../blocks/options';
import { blockTypes } from '../../blocks/registry';
import { alertOptions, barOptions } from '../../config/bar-options';
import { tomlValue } from '../../config/convert';
import { TYPE_ALIASES } from '../../config/lintel';

const KIND_NAMES: Record<OptionSpec['kind'], string> = {
  text: 'text',
  path: 'path',
  color: 'colour',
  flag: 'true or false',
  integer: 'whole number',
  number: 'number',
  choice: 'choice',
  width: 'pixels or text',
  list: 'list of texts',
};

/** The text of docs/blocks.md. */
export function blockReference(): string {
  const names = Object.keys(blockTypes).map((name) => `[${name}](#${name})`);
  const sections = [
    '<!-- Generated from the option specs by `npm run docs`. -->',
    '# Blocks and options',
    "Everything that Lintel's TOML takes. [Configuration](configuration.md) explains the file itself.",
    `Blocks: ${names.join(', ')}. Also: [every block](#every-block), [bar](#bar), [alerts](#alerts).`,
    '## Every block',
    'Each `[[block]]` has a `type`, and takes these options besides its own.',
    optionTable(commonOptions),
    ...Object.entries(blockTypes).flatMap(([name, { summary, options, placeholders }]) => [
      `## ${name}`,
      summary + aliasNote(name),
      optionTable(options),
      table(
        ['placeholder', 'shows'],
        Object.entries(placeholders).map(([placeholder, doc]) => [`\`%${placeholder}\``, doc]),
      ),
    ]),
    '## bar',
    'The `[bar]` table.',
    optionTable(barOptions),
    '## alerts',
    'The `[alerts]` table.',
    optionTable(alertOptions),
  ];
  return `${sections.filter((section) => section !== '').join('\n\n')}\n`;
}

function aliasNote(type: string): string {
  const [alias] = Object.entries(TYPE_ALIASES).find(([, target]) => target === type) ?? [];
  return alias ? ` \`type = "${alias}"\` means the same.` : '';
}

function optionTable(specs: OptionSpecs): string {
  const rows = Object.entries(specs).map(([name, spec]) => [
    `\`${name}\``,
    takes(spec),
    spec.default === undefined ? '' : `\`${tomlValue(spec.default)}\``,
    spec.doc,
  ]);
  return table(['option', 'takes', 'default', 'meaning'], rows);
}

function takes({ kind, choices, min, max }: OptionSpec): string {
  if (choices) return choices.map((choice) => `\`${choice}\``).join(', ');
  const range = (min === undefined ? '' : ` from ${min}`) + (max === undefined ? '' : ` up to ${max}`);
  return KIND_NAMES[kind] + range;
}

function table(header: string[], rows: string[][]): string {
  if (rows.length === 0) return '';
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(header), `|${'---|'.repeat(header.length)}`, ...rows.map(line)].join('\n');
}
