import { option, type OptionSpec } from '../blocks/options';

function stateFormat(which: string): OptionSpec<string | undefined> {
  return option.format(undefined, `The template of ${which}. \`workspace_format\` if unset.`);
}

/** The `[bar]` options for the workspace buttons, the binding mode and the title. */
export const workspaceOptions = {
  workspace_buttons: option.flag(
    undefined,
    "Shows the workspaces. i3's `workspace_buttons` if unset, else on.",
  ),
  persistent_workspaces: option.list([], 'Workspaces that have a button even while they do not exist.'),
  all_workspaces: option.flag(false, 'Shows the workspaces of all outputs on every bar.'),
  urgent_workspaces: option.flag(false, 'Shows an urgent workspace on the bars of the other outputs too.'),
  workspace_sort: option.choice(
    ['number', 'output'],
    'number',
    'The order of the buttons. `output` keeps the workspaces of each output together.',
  ),
  workspace_strip: option.choice(
    ['none', 'number', 'name'],
    undefined,
    "The part of a name such as `1:web` that is left out. i3's `strip_workspace_numbers` or `strip_workspace_name` if unset.",
  ),
  workspace_labels: option.table(
    undefined,
    'Gives workspaces a label, a glyph or a Lucide icon, by name, number or pattern. `"*"` stands for the rest.',
  ),
  workspace_icons: option.flag(false, 'Shows the icons of the programs on each workspace.'),
  workspace_icons_max: option.integer(4, 'The most icons on one workspace. The rest are counted.', {
    min: 1,
    max: 32,
  }),
  workspace_tooltip: option.flag(
    undefined,
    'Lists the windows of the workspace under the pointer. If unset, it is on where icons are shown.',
  ),
  workspace_format: option.format(
    undefined,
    "A template for the buttons, which are then drawn without Lintel's padding and colours.",
  ),
  workspace_format_focused: stateFormat('the focused workspace'),
  workspace_format_visible: stateFormat('a workspace that is shown on an output without the focus'),
  workspace_format_urgent: stateFormat('an urgent workspace'),
  workspace_format_empty: stateFormat('a persistent workspace that does not exist'),
  workspace_separator: option.format(undefined, 'A template for what stands between two buttons.'),
  workspace_click: option.flag(true, 'Whether a click focuses a workspace.'),
  workspace_scroll: option.choice(
    ['bar', 'buttons', 'none'],
    'bar',
    'Where the wheel switches workspaces: anywhere on the bar, on their buttons, or nowhere.',
  ),
  workspace_scroll_wrap: option.flag(
    false,
    'Whether the wheel goes on from the last workspace to the first.',
  ),
  workspace_scroll_reverse: option.flag(false, 'Makes scrolling up go to the next workspace.'),
  mode_format: option.format(undefined, 'A template for the binding mode. Empty hides it.'),
  window_title: option.flag(true, "Shows the focused window's title."),
  title_icon: option.flag(false, "Shows the focused window's icon before its title."),
  title_outputs: option.choice(['focused', 'all'], 'focused', 'The outputs whose bars show the title.'),
  title_format: option.format(undefined, 'A template for the title.'),
  title_format_empty: option.format(undefined, 'A template for what shows while no window has the focus.'),
};
