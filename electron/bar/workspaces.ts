import type { WmState, Workspace } from '../window-manager/window-manager';
import { fillFormat, labelSpans, withoutMarkup } from './label-format';
import type { Settings } from './settings';
import type { WorkspaceView } from './workspace-contract';
import { groupValues, listsWindows, numberOf, workspaceLabel } from './workspace-label';

/** A workspace as a `workspace_command` lists it. */
export type ListedWorkspace = Omit<Workspace, 'id'> & { id?: number };

export interface ButtonWorkspace extends ListedWorkspace {
  /** What the button shows, if a `workspace_command` calls the workspace something else than i3 does. */
  alias?: string;
}

/** The workspaces that have buttons: those that a `workspace_command` lists, else the window manager's. */
export function buttonWorkspaces(wm: WmState, listed: ListedWorkspace[] | undefined): ButtonWorkspace[] {
  if (!listed) return wm.workspaces;
  const primary = wm.outputs?.find((output) => output.primary) ?? wm.outputs?.[0];
  const all = listed.map((workspace) => ({
    ...workspace,
    output:
      workspace.output === undefined || workspace.output === 'primary' ? primary?.name : workspace.output,
    name: wm.workspaces.find(({ id }) => id === workspace.id)?.name ?? workspace.name,
    id: workspace.id ?? wm.workspaces.find(({ name }) => name === workspace.name)?.id,
    alias: workspace.name,
  }));
  return [...new Map(all.map((each) => [`${each.output}\0${each.name}`, each])).values()];
}

type Surroundings = Pick<WmState, 'areWorkspacesFixed' | 'focusedOutput' | 'traits'>;

function isOn(output: string, workspace: ButtonWorkspace): boolean {
  return (workspace.output ?? output) === output;
}

/** The workspaces that have a button on one output's bar, in their order. */
export function shownWorkspaces(
  all: readonly ButtonWorkspace[],
  output: string,
  { own, workspaceButtons }: Settings,
  { areWorkspacesFixed }: Surroundings,
): ButtonWorkspace[] {
  if (!workspaceButtons) return [];
  const shown = all.filter(
    (each) => own.all_workspaces || isOn(output, each) || (own.urgent_workspaces && each.urgent),
  );
  if (areWorkspacesFixed) return shown;
  const missing = [...new Set(own.persistent_workspaces)]
    .filter((name) => !all.some((workspace) => isSame(workspace.name, name)))
    .map((name) => ({ name, visible: false, focused: false, urgent: false, windowCount: 0 }));
  if (!own.all_workspaces && !own.urgent_workspaces && missing.length === 0) return shown;
  const outputs = own.workspace_sort === 'output' ? [...all.map((each) => each.output), output] : [];
  const groupOf = (workspace: ButtonWorkspace): number => outputs.indexOf(workspace.output ?? output);
  return [...shown, ...missing].sort((a, b) => groupOf(a) - groupOf(b) || rankOf(a.name) - rankOf(b.name));
}

/** The buttons of one output's bar. */
export function workspaceViews(
  all: readonly ButtonWorkspace[],
  output: string,
  settings: Settings,
  around: Surroundings,
): WorkspaceView[] {
  const { own } = settings;
  const buttons = shownWorkspaces(all, output, settings, around)
    .map((workspace, index) => {
      const { name, id, alias = name, urgent, windowCount, output: home = output } = workspace;
      const state = stateOf(workspace);
      const isDimmed = workspace.output !== undefined && home !== around.focusedOutput;
      const group = groupValues(home, isDimmed, around.traits);
      const place = { position: all.indexOf(workspace) + 1, button: index + 1 };
      const view: WorkspaceView = {
        name,
        id,
        state,
        urgent,
        plainName: withoutMarkup(alias).trim() || alias,
        ...workspaceLabel({ name: alias, state, urgent, windowCount, group, ...place }, settings),
        ...(id !== undefined && listsWindows(own) && { listsWindows: true }),
      };
      return { view, home, group };
    })
    .filter(({ view }) => !view.bare || view.label.length > 0);

  return buttons.map(({ view, home, group }, index) => {
    const spans = (
      option: `workspace_${'separator' | 'output_start' | 'output_end'}`,
    ): WorkspaceView['before'] => {
      const filled = labelSpans(fillFormat(option, own[option] ?? '', group));
      return filled.length > 0 ? filled : undefined;
    };
    const start = buttons[index - 1]?.home === home ? undefined : spans('workspace_output_start');
    const before = start ?? (index > 0 ? spans('workspace_separator') : undefined);
    const after = buttons[index + 1]?.home === home ? undefined : spans('workspace_output_end');
    return { ...view, ...(before && { before }), ...(after && { after }) };
  });
}

function stateOf({ focused, visible, windowCount }: ButtonWorkspace): WorkspaceView['state'] {
  if (focused || visible) return focused ? 'focused' : 'visible';
  return windowCount === 0 ? 'empty' : 'inactive';
}

/** The workspace that scrolling leads to. As in i3bar, it stays on the output. */
export function neighbour(
  all: readonly ButtonWorkspace[],
  output: string,
  step: number,
  { workspace_scroll_wrap: wraps, workspace_scroll_empty: stopsAtEmpty }: Settings['own'],
): ButtonWorkspace | undefined {
  const own = all.filter((each) => isOn(output, each) && (stopsAtEmpty || stateOf(each) !== 'empty'));
  const current = own.findIndex((workspace) => workspace.visible);
  if (current < 0) return undefined;
  return wraps && own.length > 1 ? own.at((current + step) % own.length) : own[current + step];
}

// i3 puts numbered workspaces first, and keeps the rest in the order they were made.
function rankOf(name: string): number {
  return Number(numberOf(name) ?? Number.MAX_SAFE_INTEGER);
}

// A persistent `2` is there when `2: web` is.
function isSame(existing: string, persistent: string): boolean {
  return existing.toLowerCase() === persistent.toLowerCase() || numberOf(existing) === persistent;
}
