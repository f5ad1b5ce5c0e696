import type { CSSProperties } from 'react';
import type { BlockView } from '../../electron/bar/contract';

/** Keeps a length from falling just short of its X pixel when Chromium multiplies it back. */
const NUDGE = 0.001;

export interface BlockWidths {
  /** Of the text alone. */
  minWidth: BlockView['minWidth'];
  gapWidth: number | undefined;
  borderStyle: CSSProperties | undefined;
}

/** A block's lengths in CSS pixels. i3bar scales borders, rounding up, and takes the other two as they are. */
export function widthsOf(block: BlockView, scale: number): BlockWidths {
  const { minWidth, separatorBlockWidth: gap, border, unscaled } = block;
  const fromX = (pixels: number): number => (pixels > 0 && scale !== 1 ? (pixels + NUDGE) / scale : pixels);
  const sides = border ? [border.top, border.right, border.bottom, border.left] : [];
  const sidesInX = sides.map((side) => Math.ceil(side * scale));
  const [top = 0, right = 0, bottom = 0, left = 0] = sidesInX;
  return {
    // i3bar counts the border as part of the width.
    minWidth:
      typeof minWidth === 'number' && unscaled?.minWidth
        ? fromX(Math.max(minWidth - left - right, 0))
        : minWidth,
    gapWidth: gap !== undefined && unscaled?.separatorBlockWidth ? fromX(gap) : gap,
    borderStyle: border && {
      borderStyle: 'solid',
      borderWidth: sidesInX.map((side) => `${fromX(side)}px`).join(' '),
      // An underline must not lift the text above that of its neighbours.
      paddingTop: fromX(Math.max(bottom - top, 0)),
      paddingBottom: fromX(Math.max(top - bottom, 0)),
    },
  };
}
