import { option } from '../blocks/options';

/** The `[bar]` options for the workspace buttons, the binding mode and the title. */
export const workspaceOptions = {
  workspace_buttons: option.flag(
    undefined,
    "Shows the workspaces. i3's `workspace_buttons` if unset, else on.",
  ),
  persistent_workspaces: option.list([], 'Workspaces that have a button even while they do not exist.'),
  all_workspaces: option.flag(false, 'Shows the workspaces of all outputs on every bar.'),
  window_title: option.flag(true, "Shows the focused window's title."),
};
