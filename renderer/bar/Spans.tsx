import type { CSSProperties, ReactNode } from 'react';
import type { Span } from '../../blocks/pango';

const FIGURE_SPACE = '\u2007';

export function Spans({ spans }: { spans: readonly Span[] }): ReactNode {
  return spans.map(({ text, style }, index) =>
    style ? (
      <span key={index} className="span" style={style as CSSProperties}>
        {withFigureSpaces(text)}
      </span>
    ) : (
      withFigureSpaces(text)
    ),
  );
}

function withFigureSpaces(text: string): ReactNode {
  if (!text.includes(FIGURE_SPACE)) return text;
  return text
    .split(FIGURE_SPACE)
    .flatMap((part, index) => [index > 0 && <span key={index} className="figure-space" />, part]);
}
