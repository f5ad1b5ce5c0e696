/** A block of i3bar's protocol. A line in a text format is one block, named after the format. */
export interface JsonBlock {
  name?: string;
  instance?: string;
  full_text: string;
  [field: string]: unknown;
}

/** One of Lintel's blocks, and the same block as i3status printed it just before and just after. */
export interface Pair {
  before: JsonBlock;
  ours: JsonBlock;
  after: JsonBlock;
}

const NUMBER = /\d+(?:\.\d+)?/g;

/** Pairs the blocks in order. One that a program leaves out counts as a block without text. */
export function pairBlocks(before: JsonBlock[], ours: JsonBlock[], after: JsonBlock[]): Pair[] {
  const waiting = ours.filter((block) => block.full_text !== '');
  const pairs = before.map((theirs, index) => {
    const next = waiting[0];
    const isDueLater = before.slice(index + 1).some((block) => isSame(block, next));
    const isPartner = isSame(theirs, next)
      ? theirs.full_text !== '' || !isDueLater
      : next?.name === theirs.name && !isDueLater;
    return {
      before: theirs,
      ours: (isPartner && waiting.shift()) || hidden(theirs),
      after: after[index] ?? theirs,
    };
  });
  return [
    ...pairs,
    ...waiting.map((extra) => ({ before: hidden(extra), ours: extra, after: hidden(extra) })),
  ];
}

/** A number in the text is free to differ only where i3status itself changed it meanwhile. */
export function differingFields({ before, ours, after }: Pair): string[] {
  // i3bar draws nothing of a block without text.
  if (before.full_text === '' || ours.full_text === '')
    return before.full_text === ours.full_text ? [] : ['full_text'];
  return Object.keys({ ...before, ...ours }).filter((field) => {
    if (field === 'full_text') return !isBetween(before.full_text, ours.full_text, after.full_text);
    return ours[field] !== before[field] && ours[field] !== after[field];
  });
}

/** Lintel numbers a repeated instance: `#2`, `#3`. */
export function withoutRepeatMark(instance: string | undefined): string | undefined {
  return instance?.replace(/#\d+$/, '') || undefined;
}

function isSame(theirs: JsonBlock, ours: JsonBlock | undefined): boolean {
  return theirs.name === ours?.name && theirs.instance === withoutRepeatMark(ours?.instance);
}

function hidden({ name, instance }: JsonBlock): JsonBlock {
  return { name, instance, full_text: '' };
}

function isBetween(before: string, ours: string, after: string): boolean {
  const shape = (text: string): string => text.replace(/\d/g, '0');
  const [first, last] = [before.match(NUMBER) ?? [], after.match(NUMBER) ?? []];
  return (
    [shape(before), shape(after)].includes(shape(ours)) &&
    (ours.match(NUMBER) ?? []).every(
      (number, index) => number === first[index] || first[index] !== last[index],
    )
  );
}
