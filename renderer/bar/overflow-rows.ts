import type { BlocksContract, BlockView } from '../../electron/bar/contract';
import { plainText } from './BlockText';

/** Some status commands print their separators as blocks: blanks, bars and powerline's arrows. */
const SEPARATOR = /^[\s|\u2502\ue0b0-\ue0d7]*$/;

/** py3status and others print one module as several blocks of one name, with no gap between them. */
export function isOneModule(first: BlockView | undefined, second: BlockView | undefined): boolean {
  return first?.separatorBlockWidth === 0 && first.name !== undefined && first.name === second?.name;
}

/** The hidden blocks that are worth listing. */
export function listedBlocks(state: BlocksContract['state'], hidden: readonly string[]): BlockView[] {
  const blocks = hidden.flatMap((id) => state[`block:${id}`] ?? []);
  return rowsOf(blocks).flatMap((row) => {
    const hasContent = row.map(({ id }) => !SEPARATOR.test(plainText(state[`text:${id}`])));
    return row.slice(hasContent.indexOf(true), hasContent.lastIndexOf(true) + 1);
  });
}

/** A row for each module. */
export function rowsOf(blocks: readonly BlockView[]): BlockView[][] {
  const rows: BlockView[][] = [];
  for (const [index, block] of blocks.entries()) {
    if (isOneModule(blocks[index - 1], block)) rows.at(-1)?.push(block);
    else rows.push([block]);
  }
  return rows;
}
