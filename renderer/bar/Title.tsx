import type { ReactNode } from 'react';
import type { TitleView } from '../../electron/bar/workspace-contract';
import { Label } from './Label';
import { useProgramParts } from './programs/lazy';

/** With nothing to show, it must be an empty `.title`. */
export function Title({ title: { label, bare, window } }: { title: TitleView }): ReactNode {
  const parts = useProgramParts(window !== undefined);
  const icon = parts && window !== undefined && <parts.TitleIcon window={window} />;
  if (bare && label.length > 0) {
    return (
      <div className="title" data-bare>
        <span>
          <Label spans={label} programs={icon} />
        </span>
      </div>
    );
  }
  return (
    <div className="title" dir="auto">
      {icon}
      {label.find((span) => !span.programs)?.text}
    </div>
  );
}
