import type { CSSProperties } from 'react';
import type { Placing } from '../../format/pango';
import { inPixels } from './Drawings';

const USUAL_LINE_PIXELS = 2;

/** A span's rise, and what text.css needs for its lines. `id` is unique in the page. */
export function placingCss(placing: Placing, id: string): CSSProperties {
  const { rise, topLine, bottomLine, topLineSize, bottomLineSize, lineColor = 'currentColor' } = placing;
  const border = (line: Placing['topLine'], size = USUAL_LINE_PIXELS): string | undefined =>
    line && `${inPixels(size)} solid ${line === true ? lineColor : line}`;
  const anchor = (topLine ?? bottomLine) && `--span-${id.replace(/\W/g, '')}`;
  return {
    ...(rise && { verticalAlign: inPixels(rise), lineHeight: 0 }),
    anchorName: anchor,
    '--anchor': anchor,
    '--top-line': border(topLine, topLineSize),
    '--bottom-line': border(bottomLine, bottomLineSize),
  } as CSSProperties;
}
