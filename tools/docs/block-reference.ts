import type { BlockType } from '../../blocks/block-type';
import { blockTypes } from '../../blocks/registry';
import { TOPICS, typeSection, type Table } from '../../cli/block/reference';

/** The text of docs/blocks.md. */
export function blockReference(): string {
  const names = Object.keys(blockTypes).map((name) => `[${name}](#${name})`);
  const parts = [
    '<!-- Generated from the option specs by `npm run docs`. -->',
    '# Blocks and options',
    "Everything that Lintel's TOML takes. `lintel block show TYPE` prints a part of this page in the terminal.",
    `Blocks: ${names.join(', ')}. Also: [every block](#every-block), [bar](#bar), [alerts](#alerts).`,
    '## Every block',
    ...TOPICS.common,
    ...Object.entries(blockTypes).flatMap(([name, type]) => [
      `## ${name}`,
      ...typeSection(name, type as unknown as BlockType),
    ]),
    '## bar',
    ...TOPICS.bar,
    '## alerts',
    ...TOPICS.alerts,
  ];
  const texts = parts.map((part) => (typeof part === 'string' ? part : markdownTable(part)));
  return `${texts.filter((text) => text !== '').join('\n\n')}\n`;
}

function markdownTable({ header, rows }: Table): string {
  if (rows.length === 0) return '';
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [line(header), `|${'---|'.repeat(header.length)}`, ...rows.map(line)].join('\n');
}
