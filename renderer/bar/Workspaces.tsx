import { Fragment, useState, type ReactNode } from 'react';
import type { WorkspaceView } from '../../electron/bar/workspace-contract';
import { Contained } from './Contained';
import { Label } from './Label';
import { useProgramParts } from './programs/lazy';
import { Spans } from './Spans';
import { useBars } from './stores';

/** Presses are reported by `mouse.ts`, which finds the button by its `data-workspace`. */
export function Workspaces({ workspaces }: { workspaces: WorkspaceView[] }): ReactNode {
  const stale = useBars((state) => state.stale);
  const [root, setRoot] = useState<HTMLElement | null>(null);
  const parts = useProgramParts(workspaces.some(({ listsWindows }) => listsWindows));
  if (workspaces.length === 0) return null;
  return (
    <nav ref={setRoot} className="workspaces" aria-label="Workspaces" data-stale={stale || undefined}>
      {workspaces.map((workspace) => (
        <Fragment key={`${workspace.id} ${workspace.name}`}>
          <Between spans={workspace.before} />
          <Workspace {...workspace} />
          <Between spans={workspace.after} />
        </Fragment>
      ))}
      {stale && <output className="workspaces-stale">i3: stale</output>}
      {parts && root && (
        <Contained>
          <parts.WindowLists root={root} />
        </Contained>
      )}
    </nav>
  );
}

/** It names no workspace, but takes the wheel as the buttons do. */
function Between({ spans }: { spans: WorkspaceView['before'] }): ReactNode {
  return (
    spans && (
      <span className="workspace-separator" data-workspace="" aria-hidden>
        <span>
          <Spans spans={spans} />
        </span>
      </span>
    )
  );
}

function Workspace({
  name,
  id,
  label,
  bare,
  plainName,
  state,
  urgent,
  listsWindows,
}: WorkspaceView): ReactNode {
  const parts = useProgramParts(label.some((span) => span.programs));
  const icons = parts && id !== undefined && <parts.WorkspaceIcons workspace={id} />;
  return (
    <button
      className="workspace"
      data-workspace={name}
      data-id={id}
      data-state={state}
      data-urgent={urgent || undefined}
      data-bare={bare}
      data-windows={listsWindows && id}
      aria-current={state === 'focused'}
      aria-label={urgent ? `${plainName}, urgent` : plainName}
    >
      {bare ? (
        <span className="workspace-text">
          <span>
            <Label spans={label} programs={icons} />
          </span>
        </span>
      ) : (
        <span className="workspace-label">
          <span dir="auto">
            <Label spans={label.filter((span) => !span.programs)} />
          </span>
          {icons}
        </span>
      )}
    </button>
  );
}
