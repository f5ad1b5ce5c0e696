import type { Block } from '../../blocks/block';
import { parseText } from '../../format/pango';
import { isMarked, joinText, type Piece, type Text } from '../../format/text';

/** A block of the i3bar protocol, and the span that a click on it means. */
export interface Part {
  block: Block;
  span?: string;
}

interface Run {
  span: string | undefined;
  text: Piece[];
}

const partsByBlock = new WeakMap<Block, Part[]>();

/** i3bar tells only which block was clicked, so a block with clickable spans goes out as several, with no gap between. */
export function clickableParts(block: Block): Part[] {
  const parts = partsByBlock.get(block) ?? split(block);
  partsByBlock.set(block, parts);
  return parts;
}

function split(block: Block): Part[] {
  if (!block.text.some(isMarked)) return [{ block }];
  const runs = runsOf(block.text, undefined).filter(({ text }) => joinText(text) !== '');
  // A tag of the user's that reaches over a span cannot be cut in two.
  if (runs.length < 2 || (block.markup && runs.some(({ text }) => !parseText(text, true))))
    return [{ block, span: runs.length === 1 ? runs[0]?.span : undefined }];
  return runs.map(({ span, text }, index) => ({
    span,
    block: {
      ...block,
      text,
      minWidth: undefined,
      ...(index > 0 && { tag: undefined, shortText: block.shortText && [] }),
      ...(index < runs.length - 1 && { separator: false, separatorBlockWidth: 0 }),
    },
  }));
}

function runsOf(text: Text, outer: string | undefined): Run[] {
  const runs: Run[] = [];
  for (const piece of text) {
    const inner = isMarked(piece)
      ? runsOf(piece.text, piece.marks.id ?? outer).map((run) => ({
          ...run,
          text: [{ ...piece, text: run.text }],
        }))
      : [{ span: outer, text: [piece] }];
    for (const run of inner) {
      const last = runs.at(-1);
      if (last && last.span === run.span) last.text.push(...run.text);
      else runs.push(run);
    }
  }
  return runs;
}
