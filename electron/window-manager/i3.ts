import { focusWorkspaceCommand } from '../../system/i3/commands';
import { I3Session, type I3State } from '../../system/i3/session';
import type { WindowManager, WmListener, WmState } from './window-manager';

/** i3 or sway, by their IPC. */
export async function openI3(
  socketPath: string,
  barId: string | undefined,
  listener: WmListener,
): Promise<WindowManager> {
  const i3 = await I3Session.open(socketPath, barId, {
    changed: (state) => listener.changed(wmStateOf(state)),
    closed: (cause) => listener.closed(cause),
  });
  return {
    i3,
    get state() {
      return wmStateOf(i3.state);
    },
    focusWorkspace: (name, id) => i3.run(focusWorkspaceCommand(name, id)),
    followWindows: async (heard) => (await import('./i3-windows')).I3Windows.open(socketPath, heard),
    monitorsChanged: () => i3.refreshOutputs(),
  };
}

function wmStateOf(state: I3State): WmState {
  return { ...state, focusedOutput: state.workspaces.find(({ focused }) => focused)?.output };
}
