import type { ListedFont } from '../../electron/look/contract';

export interface Run {
  text: string;
  /** An index into the fonts, or -1 for what none of them has. */
  font: number;
}

/** Marks and joiners, which stay with the character before them. */
const DEPENDENT = /[\p{Mark}\u200c\u200d]/u;

/** Gives each character to the first font that has it. As in polybar, the preferred font changes places with the first. */
export function runsOf(text: string, fonts: readonly Pick<ListedFont, 'ranges'>[], preferred: number): Run[] {
  const order = fonts.map((_, index) => index);
  if (preferred > 0 && preferred < fonts.length) [order[0], order[preferred]] = [preferred, 0];
  const runs: Run[] = [];
  for (const character of text) {
    const last = runs.at(-1);
    const codePoint = character.codePointAt(0) ?? 0;
    const font = order.find((index) => covers(fonts[index]?.ranges ?? [], codePoint)) ?? -1;
    if (last && (last.font === font || DEPENDENT.test(character))) last.text += character;
    else runs.push({ text: character, font });
  }
  return runs;
}

function covers(ranges: ListedFont['ranges'], codePoint: number): boolean {
  let [low, high] = [0, ranges.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const [first, last] = ranges[middle] as [number, number];
    if (codePoint < first) high = middle;
    else if (codePoint > last) low = middle + 1;
    else return true;
  }
  return false;
}
