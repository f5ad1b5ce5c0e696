import type { ReactNode } from 'react';
import type { LabelSpan } from '../../electron/bar/workspace-contract';
import { BlockIcon } from './BlockIcon';
import { NO_STYLE, Spans } from './Spans';

/** The spans of a workspace or the title. `programs` is drawn where they have a place for it. */
export function Label({ spans, programs }: { spans: readonly LabelSpan[]; programs?: ReactNode }): ReactNode {
  const contentOf = (span: LabelSpan): ReactNode => {
    if (span.icon) return <BlockIcon icon={{ name: span.icon }} />;
    return span.programs && <>{programs}</>;
  };
  // Only a span with a style has an element for a picture to stand in.
  const styled = spans.map((span) => ((span.icon ?? span.programs) ? { style: NO_STYLE, ...span } : span));
  return <Spans spans={styled} contentOf={contentOf} />;
}
