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
      {run.text}
    </span>
  ));
}

/**
 * The bar's line is centred in the first font. Polybar puts each font's baseline only half as far below the middle as
 * centring would, and users have set their offsets to make up for that.
 */
function stylesOf(fonts: readonly ListedFont[]): CSSProperties[] {
  const canvas = new OffscreenCanvas(1, 1).getContext('2d');
  const metrics = fonts.map(({ family, size, weight, italic }) => {
    if (!canvas) return { drop: 0, isMonospaced: false };
    canvas.font = `${italic ? 'italic' : ''} ${weight} ${MEASURED_SIZE}px ${JSON.stringify(family)}`;
    const { fontBoundingBoxAscent, fontBoundingBoxDescent } = canvas.measureText('');
    return {
      drop: ((fontBoundingBoxAscent - fontBoundingBoxDescent) * size) / MEASURED_SIZE / 2,
      isMonospaced: canvas.measureText('i').width === canvas.measureText('0').width,
    };
  });
  return fonts.map(({ family, size, weight, italic, stretch, offset }, index) => ({
    top: `round(${(metrics[index]?.drop ?? 0) / 2 + offset - (metrics[0]?.drop ?? 0)}px, var(--device-pixel))`,
    fontFamily: `${JSON.stringify(family)}, var(--bar-font-family)`,
    fontSize: size,
    fontWeight: weight,
    fontStyle: italic ? 'italic' : 'normal',
    fontStretch: `${stretch}%`,
    letterSpacing: metrics[index]?.isMonospaced ? TO_WHOLE_PIXELS : undefined,
  }));
}
