import type { ReactNode } from 'react';
import type { WorkspaceView } from '../../electron/bar/workspace-contract';
import { Spans } from './Spans';
import { useBars } from './stores';

/** Presses are reported by `mouse.ts`, which finds the button by its `data-workspace`. */
export function Workspaces({ workspaces }: { workspaces: WorkspaceView[] }): ReactNode {
  const stale = useBars((state) => state.stale);
  if (workspaces.length === 0) return null;
  return (
    <nav className="workspaces" aria-label="Workspaces" data-stale={stale || undefined}>
      {workspaces.map(({ name, label, plainName, state, urgent }) => (
        <button
          key={name}
          className="workspace"
          data-workspace={name}
          data-state={state}
          data-urgent={urgent || undefined}
          aria-current={state === 'focused'}
          aria-label={urgent ? `${plainName}, urgent` : plainName}
        >
          <span className="workspace-label">
            <span dir="auto">
              <Spans spans={label} />
            </span>
          </span>
        </button>
      ))}
      {stale && <output className="workspaces-stale">i3: stale</output>}
    </nav>
  );
}
