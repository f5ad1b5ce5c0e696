// `lintel block list` and `lintel block show`: the reference, laid out for a terminal.
import { join } from 'node:path';
import { aliasesOf, typeNamed } from '../../blocks/aliases';
import { typeOf } from '../../blocks/configured-block';
import { blockTypes } from '../../blocks/registry';
import { hintForType } from '../../config/hints';
import { quote } from '../../config/problems';
import { userBlockNames, userBlockPath } from '../../config/search';
import { lookUp } from '../../system/data/look-up';
import { manualFolder } from '../manual';
import { TOPICS, typeSection, type Section, type Table } from './reference';

const LINK = /\[([^[\]]*)\]\(([^)#]*)[^)]*\)/g;
const WIDTH = Math.min(Math.max(process.stdout.columns || 80, 60), 110);

export function listBlocks(): string {
  const rows = (all: string[][]): string => {
    const indent = Math.max(...all.map(([name = '']) => name.length)) + 4;
    return all.map(([name, text = '']) => wrap(text, indent, `  ${name}`)).join('\n');
  };
  const builtIn = Object.entries(blockTypes).map(([name, { summary }]) => {
    const [firstSentence = ''] = plain(summary).split(/(?<=\.) (?=[A-Z])/);
    return [
      name,
      firstSentence +
        aliasesOf(name)
          .map((alias) => ` Also called ${alias}.`)
          .join(''),
    ];
  });
  const own = userBlockNames().map((name) => [name, userBlockPath(name) ?? '']);
  return paragraphs([
    `Types:\n${rows(builtIn)}`,
    own.length > 0 ? `Your own:\n${rows(own)}` : '',
    wrap(
      '"lintel block show TYPE" prints what a type takes, and "lintel block new NAME" starts a type of your own.',
    ),
  ]);
}

export async function showBlock(typed: string): Promise<string> {
  const own = userBlockNames();
  if (own.includes(typed)) return page(typed, await userSection(typed));
  const topic = lookUp(TOPICS, typed);
  if (topic) return page(undefined, topic);
  const type = typeNamed(typed);
  if (!type)
    throw new Error(
      `unknown block type ${quote(typed)}${hintForType(typed, [...own, ...Object.keys(TOPICS)])}`,
    );
  return page(type, typeSection(type, typeOf({ type, options: {} })));
}

/** Loads the block's file, which runs its top level. */
async function userSection(name: string): Promise<Section> {
  const { declare, endRunners } = await import('../../feed/user-files');
  const { file } = await declare(userBlockPath(name) ?? '');
  endRunners();
  if (file.fault !== undefined) throw new Error(file.fault);
  return [
    ...typeSection(name, { ...typeOf({ type: name, options: {}, user: file }), values: {} }),
    `"lintel block run ${name}" prints its values.`,
  ];
}

function page(type: string | undefined, section: Section): string {
  const texts = section.flatMap((part) => (typeof part === 'string' ? part : part.rows.flat()));
  const linked = new Set(
    texts.flatMap((text) => [...text.matchAll(LINK)].map(([, , file]) => file || 'blocks.md')),
  );
  return paragraphs([
    type ? `[[block]]\ntype = "${type}"` : '',
    ...section.map((part) => (typeof part === 'string' ? wrap(plain(part)) : entries(part))),
    type ? '"lintel block show common" prints the options and actions that every block has.' : '',
    linked.size > 0
      ? ['See also:', ...[...linked].map((file) => join(manualFolder(), file))].join('\n  ')
      : '',
  ]);
}

/** A row's name and facts stand on one line, and its meaning below. */
function entries({ header, rows }: Table): string {
  if (rows.length === 0) return '';
  const lines = rows.flatMap(([name = '', ...cells]) => {
    const meaning = plain(cells.pop() ?? '');
    const facts = cells.flatMap((cell, at) => {
      const label = header[at + 1];
      return cell && label === 'default' && cell !== 'required'
        ? `default ${plain(cell)}`
        : cell && label === 'button'
          ? `${plain(cell)} button`
          : plain(cell) || [];
    });
    const head = `  ${plain(name)}${facts.length > 0 ? ` (${facts.join('; ')})` : ''}`;
    return meaning ? [head, wrap(meaning, 6)] : head;
  });
  return [`${header[0]?.replace(/^./, (first) => first.toUpperCase())}s:`, ...lines].join('\n');
}

function plain(markdown: string): string {
  return markdown.replace(LINK, '$1').replaceAll('`', '');
}

/** Indents each line. `term` stands in the indent of the first. */
function wrap(text: string, indent = 0, term = ''): string {
  const lines = text.match(new RegExp(`\\S.{0,${Math.max(WIDTH - indent - 1, 20)}}(?= |$)|\\S+`, 'g')) ?? [];
  return lines.map((line, at) => (at === 0 ? term : '').padEnd(indent) + line).join('\n');
}

function paragraphs(parts: string[]): string {
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}
