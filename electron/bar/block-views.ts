import type { Block } from '../../blocks/block';
import { toSpans, type Span } from '../../format/pango';
import { FIGURE_SPACE, joinText, mapText, type Text } from '../../format/text';
import { startOf } from '../../system/data/characters';
import type { BlocksContract, BlockView, TextView } from './contract';

/** No screen shows more, and layout time grows with the text. */
export const MAX_SHOWN_CHARACTERS = 1000;

// Feeds keep an unchanged block's identity, so its markup is parsed once.
const viewByBlock = new WeakMap<Block, [BlockView, TextView]>();

/** The state of the blocks channel. Blocks with no text are left out. */
export function blockViews(blocks: readonly Block[]): BlocksContract['state'] {
  const state: BlocksContract['state'] = { left: [], center: [], right: [] };
  for (const block of blocks) {
    if (joinText(block.text) === '') continue;
    const view = viewByBlock.get(block) ?? viewOf(block);
    viewByBlock.set(block, view);
    state[block.position ?? 'right'].push(block.id);
    [state[`block:${block.id}`], state[`text:${block.id}`]] = view;
    state[`tooltip:${block.id}`] = block.tooltip;
    if (block.sparkline) state[`sparkline:${block.id}`] = block.sparkline.heights;
  }
  return state;
}

function viewOf(block: Block): [BlockView, TextView] {
  const {
    text,
    shortText,
    markup,
    sparkline,
    tag: _tag,
    position: _position,
    tooltip: _tooltip,
    ...rest
  } = block;
  const minWidth = typeof block.minWidth === 'string' ? spansOf([block.minWidth], markup) : block.minWidth;
  // A `min_width` keeps the room itself, and aligns the text as the user has asked.
  const steady = (form: Text): Span[] =>
    spansOf(minWidth === undefined && !block.plain ? reserveDigits(form) : form, markup);
  return [
    { ...rest, minWidth, series: sparkline?.series },
    { full: steady(text), short: shortText && steady(shortText) },
  ];
}

export function spansOf(text: Text, markup: boolean): Span[] {
  let room = MAX_SHOWN_CHARACTERS;
  return toSpans(text, markup).flatMap((span) => {
    const kept = startOf(span.text, room);
    room = Math.max(room - span.text.length, 0);
    return kept ? { ...span, text: kept } : [];
  });
}

/** A one-digit percentage takes the room of two digits, so that nothing shifts when 9% becomes 10%. */
function reserveDigits(text: Text): Text {
  return mapText(text, (piece) =>
    typeof piece !== 'string' && /^ ?\d(\.\d+)?%$/.test(piece.outside)
      ? { outside: FIGURE_SPACE + piece.outside.trimStart() }
      : piece,
  );
}
