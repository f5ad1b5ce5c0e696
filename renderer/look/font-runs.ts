import type { ListedFont } from '../../electron/look/contract';

export interface Run {
  text: string;
  /** An index into the fonts, or -1 for what none of them has. */
  font: number;
}

/** Marks and joiners, which stay with the character before them. */
const DEPENDENT = /[\p{Mark}\u200c\u200d]/u;
/** What it shows depends on the font, so no other can stand in for those of the list. Older Nerd Fonts reach further. */
const ICON = /[\p{Private_Use}\uf900-\ufd46]/u;
/** Older Nerd Fonts have icons here, where a letter would turn its block or the text after it from right to left. */
const PRESENTATION_FORM = /[\ufb1d-\ufdff]/;
const LEFT_TO_RIGHT_MARK = '\u200e';

/** Gives each character to the first font that has it. As in polybar, the preferred font changes places with the first. */
export function runsOf(text: string, fonts: readonly Pick<ListedFont, 'ranges'>[], preferred: number): Run[] {
  const order = fonts.map((_, index) => index);
  if (preferred > 0 && preferred < fonts.length) [order[0], order[preferred]] = [preferred, 0];
  const runs: Run[] = [];
  for (const character of text) {
    const last = runs.at(-1);
    const codePoint = character.codePointAt(0) ?? 0;
    const font = order.find((index) => covers(fonts[index]?.ranges ?? [], codePoint)) ?? -1;
    if (font < 0 && ICON.test(character)) continue;
    const drawn = PRESENTATION_FORM.test(character)
      ? LEFT_TO_RIGHT_MARK + character + LEFT_TO_RIGHT_MARK
      : character;
    if (last && (last.font === font || DEPENDENT.test(character))) last.text += drawn;
    else runs.push({ text: drawn, font });
  }
  return runs;
}

/** Whether the font that gets a powerline separator has one there. Others have an icon, and no gap before it. */
export function isListedSeparator(
  character: string,
  fonts: readonly Pick<ListedFont, 'ranges'>[],
  preferred: number,
): boolean {
  const ranges = fonts[runsOf(character, fonts, preferred)[0]?.font ?? -1]?.ranges ?? [];
  return covers(ranges, 0xe0b0) && covers(ranges, 0xe0b2) && !covers(ranges, 0xe0af);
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
