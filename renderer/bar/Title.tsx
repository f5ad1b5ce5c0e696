import type { ReactNode } from 'react';
import type { TitleView } from '../../electron/bar/workspace-contract';

/** With nothing to show, it must be an empty `.title`. */
export function Title({ title }: { title: TitleView }): ReactNode {
  return (
    <div className="title" dir="auto">
      {title}
    </div>
  );
}
