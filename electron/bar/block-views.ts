import type { Block } from '../../blocks/block';
import { toSpans } from '../../blocks/pango';
import { joinText, type Text } from '../../blocks/text';
import type { BlocksContract, BlockView } from './contract';

/** No screen shows more, and layout time grows with the text. */
export const MAX_SHOWN_CHARACTERS = 1000;
const FIGURE_SPACE = '\u2007';

// Feeds keep an unchanged block's identity, so its markup is parsed once.
const viewByBlock = new WeakMap<Block, BlockView>();

/** The state of the blocks channel. Blocks with no text are left out. */
export function blockViews(blocks: readonly Block[]): BlocksContract['state'] {
  const state: BlocksContract['state'] = { left: [], center: [], right: [] };
  for (const block of blocks) {
    if (joinText(block.text) === '') continue;
    const view = viewByBlock.get(block) ?? viewOf(block);
    viewByBlock.set(block, view);
    state[block.position ?? 'right'].push(block.id);
    state[`block:${block.id}`] = view;
  }
  return state;
}

function viewOf({ text, shortText, markup, tag: _tag, position: _position, ...rest }: Block): BlockView {
  const spansOf = (pieces: Text): BlockView['spans'] => {
    let room = MAX_SHOWN_CHARACTERS;
    return toSpans(reserveDigits(pieces), markup).flatMap((span) => {
      const kept = span.text.slice(0, room);
      room -= kept.length;
      return kept ? { ...span, text: kept } : [];
    });
  };
  return { ...rest, spans: spansOf(text), shortSpans: shortText && spansOf(shortText) };
}

/** A one-digit percentage takes the room of two digits, so that nothing shifts when 9% becomes 10%. */
function reserveDigits(text: Text): Text {
  return text.map((piece) =>
    typeof piece !== 'string' && /^ ?\d(\.\d+)?%$/.test(piece.outside)
      ? { outside: FIGURE_SPACE + piece.outside.trimStart() }
      : piece,
  );
}
