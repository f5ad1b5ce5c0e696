import type { CSSProperties, ReactNode } from 'react';
import type { Span } from '../../blocks/pango';

export function Spans({ spans }: { spans: readonly Span[] }): ReactNode {
  return spans.map(({ text, style }, index) =>
    style ? (
      <span key={index} className="span" style={style as CSSProperties}>
        {text}
      </span>
    ) : (
      text
    ),
  );
}
