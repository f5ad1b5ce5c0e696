import type { ReactNode } from 'react';
import { Spans } from './Spans';
import { useBars } from './stores';

export function Mode(): ReactNode {
  const mode = useBars((state) => state.mode);
  return (
    mode && (
      <output className="mode" aria-label="Binding mode">
        <span dir="auto">
          <Spans spans={mode} />
        </span>
      </output>
    )
  );
}
