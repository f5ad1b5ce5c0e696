import type { Block } from '../../blocks/block';
import { escapeMarkup, toMarkup } from '../../format/pango';
import { isMarked, joinText, type Text } from '../../format/text';
import { clickableParts } from './clickable-parts';
import {
  blockColor,
  colorOf,
  isEmpty,
  spanColor,
  tagged,
  type LineFormat,
  type LineStyle,
} from './line-format';

/**
 * Each block's `instance` on the wire. A click names its block by `name` and `instance` alone, so a pair that
 * repeats gets `#2`, `#3` and so on.
 */
export function wireInstances(blocks: readonly Block[]): (string | undefined)[] {
  const taken = new Set<string>();
  return blocks.map(({ name, instance }) => {
    let unique = instance;
    for (let count = 2; taken.has(`${name}\0${unique ?? ''}`); count++) unique = `${instance ?? ''}#${count}`;
    taken.add(`${name}\0${unique ?? ''}`);
    return unique;
  });
}

// The keys are in i3status's order; those that are `undefined` are left out of the JSON.
function toWire(block: Block, instance: string | undefined, style: LineStyle): object {
  const { border, shortText, minWidth, tag } = block;
  const markup = block.markup || block.text.some(isMarked) || shortText?.some(isMarked);
  const join = (text: Text): string =>
    markup
      ? toMarkup(tagged(block, text), { isMarkup: block.markup, palette: spanColor })
      : joinText(tagged(block, text));
  const sample = tag && typeof minWidth === 'string' ? `${tag} ${minWidth}` : minWidth;
  return {
    name: block.name,
    instance,
    color: colorOf(block),
    markup: markup ? 'pango' : 'none',
    full_text: join(block.text),
    short_text: shortText && join(shortText),
    align: block.align,
    min_width: typeof sample === 'string' && markup && !block.markup ? escapeMarkup(sample) : sample,
    ...(block.separator !== undefined && { separator: block.separator }),
    separator_block_width: block.separatorBlockWidth,
    ...(style.separator === '' && { separator: false }),
    urgent: block.urgent || undefined,
    background: blockColor(block.background),
    border: border?.color,
    border_top: border?.top,
    border_right: border?.right,
    border_bottom: border?.bottom,
    border_left: border?.left,
  };
}

/** The feed keeps a block's object for as long as it is unchanged. */
const written = new WeakMap<Block, { instance: string | undefined; style: LineStyle; json: string }>();

function toJson(block: Block, instance: string | undefined, style: LineStyle): string {
  const last = written.get(block);
  if (last?.style === style && last.instance === instance) return last.json;
  const json = JSON.stringify(toWire(block, instance, style));
  written.set(block, { instance, style, json });
  return json;
}

export const i3barFormat: LineFormat = {
  opening: '{"version":1,"click_events":true}\n[\n',
  joiner: ',',
  closing: '',
  line(whole, style) {
    const blocks = whole.flatMap(clickableParts).map(({ block }) => block);
    const instances = wireInstances(blocks);
    const items = blocks.map((block, index) =>
      style.keepsEmptyBlocks || !isEmpty(block.text) ? toJson(block, instances[index], style) : '',
    );
    return `[${items.filter(Boolean).join()}]`;
  },
};
