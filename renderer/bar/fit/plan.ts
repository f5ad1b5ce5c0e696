/** A block with the gap after it, as it is laid out with all the room it wants. In CSS pixels. */
export interface Slot {
  width: number;
  /** The text with the blank room that `min_width` keeps around it. */
  boxWidth: number;
  /** The box once it has given up that room. */
  snugWidth: number;
  /** Clipped any further, the text would say nothing. */
  leastWidth: number;
  essential: boolean;
  /** It goes when the slot before it goes, as the two are parts of one text. */
  followsPrevious: boolean;
}

export interface Plan {
  /** For each slot, the width of its box if that has to be less. */
  widths: (number | undefined)[];
  /** For each slot, whether it goes behind the overflow button. */
  hidden: boolean[];
  fits: boolean;
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0);

/** Takes `excess` from the largest amounts first, none below its floor, and gives what remains of each. */
export function levelDown(amounts: readonly number[], floors: readonly number[], excess: number): number[] {
  const cappedAt = (cap: number): number[] =>
    amounts.map((amount, index) => Math.min(amount, Math.max(cap, floors[index] ?? 0)));
  const allowed = sum(amounts) - excess;
  let [low, high] = [0, Math.ceil(Math.max(0, ...amounts))];
  while (low < high) {
    const cap = Math.ceil((low + high) / 2);
    if (sum(cappedAt(cap)) <= allowed) low = cap;
    else high = cap - 1;
  }
  return cappedAt(low);
}

function planOf(slots: readonly Slot[], widths: readonly number[], hidden: boolean[], fits: boolean): Plan {
  const ifLess = (width: number, index: number): number | undefined =>
    !hidden[index] && width < (slots[index]?.boxWidth ?? 0) ? width : undefined;
  return { widths: widths.map(ifLess), hidden, fits };
}

/** Gains `excess` from blank room alone. */
export function squeeze(slots: readonly Slot[], excess: number): Plan {
  const blanks = slots.map(({ boxWidth, snugWidth }) => boxWidth - snugWidth);
  const kept = levelDown(blanks, [], excess);
  const widths = slots.map(({ snugWidth }, index) => snugWidth + (kept[index] ?? 0));
  return planOf(
    slots,
    widths,
    slots.map(() => false),
    excess <= sum(blanks),
  );
}

/** Gains `excess` by clipping the widest texts, and hides from the left only as many blocks as it must. */
export function clipAndHide(slots: readonly Slot[], excess: number, buttonWidth: number): Plan {
  let lacking = excess - sum(slots.map(({ boxWidth, leastWidth }) => boxWidth - leastWidth));
  if (lacking > 0 && slots.some(({ essential }) => !essential)) lacking += buttonWidth;
  const hidden: boolean[] = [];
  for (const { width, boxWidth, leastWidth, essential, followsPrevious } of slots) {
    const goes = !essential && (lacking > 0 || (followsPrevious && hidden.at(-1) === true));
    if (goes) lacking -= width - boxWidth + leastWidth;
    hidden.push(goes);
  }

  // The last block to go may have freed more than was lacking, and the clipped texts get that back.
  const snug = slots.map(({ snugWidth }, index) => (hidden[index] ? 0 : snugWidth));
  const least = slots.map(({ leastWidth }, index) => (hidden[index] ? 0 : leastWidth));
  const widths = levelDown(snug, least, sum(snug) - sum(least) + lacking);
  return planOf(slots, widths, hidden, lacking <= 0);
}
