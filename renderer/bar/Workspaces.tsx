import { Fragment, type ReactNode } from 'react';
import type { WorkspaceView } from '../../electron/bar/workspace-contract';
import { Label } from './Label';
import { Spans } from './Spans';
import { useBars } from './stores';

/** Presses are reported by `mouse.ts`, which finds the button by its `data-workspace`. */
export function Workspaces({ workspaces }: { workspaces: WorkspaceView[] }): ReactNode {
  const stale = useBars((state) => state.stale);
  if (workspaces.length === 0) return null;
  return (
    <nav className="workspaces" aria-label="Workspaces" data-stale={stale || undefined}>
      {workspaces.map((workspace) => (
        <Fragment key={workspace.name}>
          {workspace.separator && (
            // It names no workspace, but takes the wheel as the buttons do.
            <span className="workspace-separator" data-workspace="" aria-hidden>
              <span>
                <Spans spans={workspace.separator} />
              </span>
            </span>
          )}
          <Workspace {...workspace} />
        </Fragment>
      ))}
      {stale && <output className="workspaces-stale">i3: stale</output>}
    </nav>
  );
}

function Workspace({ name, label, bare, plainName, state, urgent }: WorkspaceView): ReactNode {
  return (
    <button
      className="workspace"
      data-workspace={name}
      data-state={state}
      data-urgent={urgent || undefined}
      data-bare={bare}
      aria-current={state === 'focused'}
      aria-label={urgent ? `${plainName}, urgent` : plainName}
    >
      <span className={bare ? 'workspace-text' : 'workspace-label'}>
        <span dir={bare ? 'ltr' : 'auto'}>
          <Label spans={label} />
        </span>
      </span>
    </button>
  );
}
