import type { CSSProperties, ReactNode } from 'react';
import type { ListedFont } from '../../electron/look/contract';
import { runsOf } from './font-runs';

/** Large, since a canvas rounds its metrics to whole pixels. */
const MEASURED_SIZE = 1000;
/** Polybar rounds each character's width, and in a monospaced font the differences add up. */
const TO_WHOLE_PIXELS = 'calc(round(1ch, var(--device-pixel)) - 1ch)';
const stylesByList = new WeakMap<readonly ListedFont[], CSSProperties[]>();

/** A text in the bar's `fonts`. `font` is the number of the one that is tried first, from 1. */
export function inFonts(text: string, fonts: readonly ListedFont[], font = 1): ReactNode {
  if (fonts.length === 0) return text;
  const styles = stylesByList.get(fonts) ?? stylesOf(fonts);
  stylesByList.set(fonts, styles);
  return runsOf(text, fonts, font - 1).map((run, index) => (
    <span key={index} className="font-run" style={styles[run.font] ?? { top: styles[0]?.top }}>
      {withOwnGlyphs(run.text, fonts[run.font])}
    </span>
  ));
}

/** The character stays in the page, unseen. That is also how a glyph which has not come yet is asked for. */
function withOwnGlyphs(text: string, font: ListedFont | undefined): ReactNode {
  if (!font) return text;
  const { glyphs, size, pixels, bitmapMiddle } = font;
  const isBitmap = bitmapMiddle !== undefined;
  if (!isBitmap && !Object.keys(glyphs).some((character) => text.includes(character))) return text;
  return Array.from(text, (character, index) => {
    const glyph = glyphs[character];
    if (!glyph && !isBitmap) return character;
    return (
      <span key={index} className="own-glyph" style={{ width: ((glyph?.advance ?? 0) * size) / pixels }}>
        {character}
        {glyph?.path && (
          <svg width={size} height={size} viewBox={`0 0 ${pixels} ${pixels}`}>
            <path d={glyph.path} />
          </svg>
        )}
      </span>
    );
  });
}

/**
 * The bar's line is centred in the first font. Polybar puts each font's baseline only half as far below the middle as
 * centring would, and users have set their offsets to make up for that.
 */
function stylesOf(fonts: readonly ListedFont[]): CSSProperties[] {
  const canvas = new OffscreenCanvas(1, 1).getContext('2d');
  const metrics = fonts.map(({ family, size, weight, italic }) => {
    if (!canvas) return { drop: 0, isMonospaced: false, space: 0 };
    const at = (pixels: number): string =>
      `${italic ? 'italic' : ''} ${weight} ${pixels}px ${JSON.stringify(family)}`;
    // At its own size, since hinting may round it already.
    canvas.font = at(size);
    const space = canvas.measureText(' ').width;
    canvas.font = at(MEASURED_SIZE);
    const { fontBoundingBoxAscent, fontBoundingBoxDescent } = canvas.measureText('');
    return {
      drop: ((fontBoundingBoxAscent - fontBoundingBoxDescent) * size) / MEASURED_SIZE / 2,
      isMonospaced: canvas.measureText('i').width === canvas.measureText('0').width,
      space,
    };
  });
  return fonts.map(({ family, size, weight, italic, stretch, offset, space, bitmapMiddle }, index) => ({
    top: `round(${(bitmapMiddle ?? metrics[index]?.drop ?? 0) / 2 + offset - (metrics[0]?.drop ?? 0)}px, var(--device-pixel))`,
    fontFamily: `${JSON.stringify(family)}, var(--bar-font-family)`,
    fontSize: size,
    fontWeight: weight,
    fontStyle: italic ? 'italic' : 'normal',
    fontStretch: `${stretch}%`,
    ...(metrics[index]?.isMonospaced
      ? { letterSpacing: TO_WHOLE_PIXELS }
      : { wordSpacing: space && space - (metrics[index]?.space ?? 0) }),
  }));
}
