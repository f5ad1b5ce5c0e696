import type { ReactNode } from 'react';
import { Spans } from './Spans';
import { useBars } from './stores';

export function Mode(): ReactNode {
  const mode = useBars((state) => state.mode);
  return (
    mode && (
      <output className="mode" data-bare={mode.bare} aria-label="Binding mode">
        <span dir={mode.bare ? 'ltr' : 'auto'}>
          <Spans spans={mode.label} />
        </span>
      </output>
    )
  );
}
