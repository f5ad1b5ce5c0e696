import type { ReactNode } from 'react';
import type { TitleView } from '../../electron/bar/workspace-contract';
import { Label } from './Label';

/** With nothing to show, it must be an empty `.title`. */
export function Title({ title: { label, bare } }: { title: TitleView }): ReactNode {
  if (bare && label.length > 0) {
    return (
      <div className="title" data-bare>
        <span>
          <Label spans={label} />
        </span>
      </div>
    );
  }
  return (
    <div className="title" dir="auto">
      {label.find((span) => !span.programs)?.text}
    </div>
  );
}
