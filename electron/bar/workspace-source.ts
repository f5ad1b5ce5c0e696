import { warn } from '../../system/warn';
import type { DockStore } from './state';

/** Keeps the state's `listedWorkspaces` to what the bar's `workspace_command` prints, if it has one. */
export function followWorkspaceCommand(store: DockStore): void {
  let command: string | undefined;
  let running: Promise<(() => void) | void> | undefined;

  const follow = (): void => {
    const wanted = store.getState().wm?.bar?.workspace_command;
    if (wanted === command) return;
    command = wanted;
    void running?.then((stop) => stop?.());
    running = wanted === undefined ? undefined : start(wanted).catch(warn);
    store.setState({ listedWorkspaces: undefined });
  };
  store.subscribe(follow);
  follow();

  async function start(wanted: string): Promise<() => void> {
    const { runWorkspaceCommand } = await import('./workspace-command');
    return runWorkspaceCommand(wanted, (listedWorkspaces) => store.setState({ listedWorkspaces }), warn);
  }
}
