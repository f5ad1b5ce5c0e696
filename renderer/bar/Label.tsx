import type { ReactNode } from 'react';
import type { LabelSpan } from '../../electron/bar/workspace-contract';
import { BlockIcon } from './BlockIcon';
import { cssOf, Spans } from './Spans';

/** The spans of a workspace, the mode or the title. `programs` is drawn where they have a place for it. */
export function Label({ spans, programs }: { spans: readonly LabelSpan[]; programs?: ReactNode }): ReactNode {
  if (!spans.some((span) => span.icon ?? span.programs)) return <Spans spans={spans} />;
  return spans.map((span, index) =>
    (span.icon ?? span.programs) ? (
      <span key={index} className="span" style={cssOf(span.style ?? {}, undefined)}>
        {span.icon ? <BlockIcon icon={{ name: span.icon }} /> : programs}
      </span>
    ) : (
      <Spans key={index} spans={[span]} />
    ),
  );
}
