import { useLayoutEffect, useState, type CSSProperties, type ReactNode } from 'react';
import { useLook } from './store';

/** The plain shapes, which `text.css` draws, and the side that each points to. They need no font. */
export const SHAPES: Record<string, [shape: string, points: 'left' | 'right']> = {
  '\ue0b0': ['arrow', 'right'],
  '\ue0b1': ['arrow-line', 'right'],
  '\ue0b2': ['arrow', 'left'],
  '\ue0b3': ['arrow-line', 'left'],
  '\ue0b4': ['round', 'right'],
  '\ue0b5': ['round-line', 'right'],
  '\ue0b6': ['round', 'left'],
  '\ue0b7': ['round-line', 'left'],
  '\ue0b8': ['lower', 'right'],
  '\ue0b9': ['slant-line', 'right'],
  '\ue0ba': ['lower', 'left'],
  '\ue0bb': ['slant-line', 'left'],
  '\ue0bc': ['upper', 'right'],
  '\ue0bd': ['slant-line', 'left'],
  '\ue0be': ['upper', 'left'],
  '\ue0bf': ['slant-line', 'right'],
  '\ue0d6': ['notch', 'right'],
  '\ue0d7': ['notch', 'left'],
};

/** Those shapes, and the flames, pixels, waves, honeycombs and trapezoids of Nerd Fonts. */
export const SEPARATOR = /[\ue0b0-\ue0c8\ue0ca\ue0cc\ue0cd\ue0d1\ue0d2\ue0d4\ue0d6\ue0d7]/;

/** The side that each solid one of the latter points to. */
const GLYPHS_POINTING = {
  left: '\ue0c2\ue0c5\ue0c7\ue0ca\ue0d4',
  right: '\ue0c0\ue0c4\ue0c6\ue0c8\ue0cc\ue0d1\ue0d2',
};

/** Large, because a glyph's bounds come in whole pixels. */
const MEASURED_SIZE_PX = 200;
/** So much is cut off each side of a glyph, so that no blurred edge is left beside a background. */
const TRIM_PX = 4;

interface Props {
  character: string;
  /** The font of the bar's list that has it. */
  family?: string;
}

/** A separator as high as the backgrounds that it joins. A glyph is only as high as its line of text. */
export function Powerline({ character, family }: Props): ReactNode {
  const [shape, points] = SHAPES[character] ?? [];
  if (!shape) return <StretchedGlyph character={character} family={family} />;
  return (
    <span className="powerline" data-shape={shape} data-points={points}>
      {character}
    </span>
  );
}

function StretchedGlyph({ character, family }: Props): ReactNode {
  const [element, setElement] = useState<HTMLElement | null>(null);
  const [ink, setInk] = useState<DOMRect>();
  const look = useLook();

  useLayoutEffect(() => {
    // oxlint-disable-next-line react/set-state-in-effect -- only the page knows which font the glyph is in
    if (element) setInk(inkOf(character, element));
  }, [element, character, family, look]);

  return (
    <span
      ref={setElement}
      className="powerline"
      data-points={Object.entries(GLYPHS_POINTING).find(([, glyphs]) => glyphs.includes(character))?.[0]}
      style={
        {
          '--width': ink && Math.min(ink.width / ink.height, 1),
          fontFamily: family && JSON.stringify(family),
        } as CSSProperties
      }
    >
      <svg viewBox={ink && `${ink.x} ${ink.y} ${ink.width} ${ink.height}`} preserveAspectRatio="none">
        <text fontSize={MEASURED_SIZE_PX}>{character}</text>
      </svg>
    </span>
  );
}

function inkOf(character: string, element: HTMLElement): DOMRect | undefined {
  const context = element.ownerDocument.createElement('canvas').getContext('2d');
  if (!context) return undefined;
  context.font = `${MEASURED_SIZE_PX}px ${getComputedStyle(element).fontFamily}`;
  const bounds = context.measureText(character);
  const [left, top] = [TRIM_PX - bounds.actualBoundingBoxLeft, TRIM_PX - bounds.actualBoundingBoxAscent];
  const width = bounds.actualBoundingBoxRight - TRIM_PX - left;
  const height = bounds.actualBoundingBoxDescent - TRIM_PX - top;
  return width > 0 && height > 0 ? new DOMRect(left, top, width, height) : undefined;
}
