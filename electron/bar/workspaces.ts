import type { I3State } from '../../system/i3/session';
import { fillFormat, labelSpans, withoutMarkup } from './label-format';
import type { Settings } from './settings';
import type { WorkspaceView } from './workspace-contract';
import { listsWindows, numberOf, workspaceLabel } from './workspace-label';

/** A workspace as a `workspace_command` lists it. */
export interface ListedWorkspace {
  name: string;
  id?: number;
  output?: string;
  visible: boolean;
  focused: boolean;
  urgent: boolean;
}

export interface ButtonWorkspace extends ListedWorkspace {
  /** What the button shows, if a `workspace_command` calls the workspace something else than i3 does. */
  alias?: string;
}

/** The workspaces that have buttons: those that a `workspace_command` lists, else i3's own. */
export function buttonWorkspaces(i3: I3State, listed: ListedWorkspace[] | undefined): ButtonWorkspace[] {
  if (!listed) return i3.workspaces;
  const primary = i3.outputs.find((output) => output.primary) ?? i3.outputs[0];
  const all = listed.map((workspace) => ({
    ...workspace,
    output:
      workspace.output === undefined || workspace.output === 'primary' ? primary?.name : workspace.output,
    name: i3.workspaces.find(({ id }) => id === workspace.id)?.name ?? workspace.name,
    id: workspace.id ?? i3.workspaces.find(({ name }) => name === workspace.name)?.id,
    alias: workspace.name,
  }));
  return [...new Map(all.map((each) => [`${each.output}\0${each.name}`, each])).values()];
}

/** The buttons of one output's bar. */
export function workspaceViews(
  all: readonly ButtonWorkspace[],
  output: string,
  settings: Settings,
): WorkspaceView[] {
  if (!settings.workspaceButtons) return [];
  const { own } = settings;
  const viewOf = (workspace: ButtonWorkspace, state: WorkspaceView['state']): WorkspaceView => {
    const { name, id, alias = name, urgent } = workspace;
    const position = all.indexOf(workspace) + 1;
    return {
      name,
      id,
      state,
      urgent,
      plainName: withoutMarkup(alias).trim() || alias,
      ...workspaceLabel(
        { name: alias, output: workspace.output ?? output, position, state, urgent },
        settings,
      ),
      ...(id !== undefined && listsWindows(own) && { listsWindows: true }),
    };
  };
  const views = all
    .filter(
      (workspace) =>
        own.all_workspaces || workspace.output === output || (own.urgent_workspaces && workspace.urgent),
    )
    .map((each) => viewOf(each, each.focused ? 'focused' : each.visible ? 'visible' : 'inactive'));
  const missing = [...new Set(own.persistent_workspaces)]
    .filter((name) => !all.some((workspace) => isSame(workspace.name, name)))
    .map((name) => viewOf({ name, visible: false, focused: false, urgent: false }, 'empty'));
  views.push(...missing);

  if (own.all_workspaces || own.urgent_workspaces || missing.length > 0) {
    const outputs = own.workspace_sort === 'output' ? [...all.map((each) => each.output), output] : [];
    const groupOf = ({ name }: WorkspaceView): number =>
      outputs.indexOf(all.find((each) => each.name === name)?.output ?? output);
    views.sort((a, b) => groupOf(a) - groupOf(b) || rankOf(a.name) - rankOf(b.name));
  }
  const separator = labelSpans(fillFormat('workspace_separator', own.workspace_separator ?? ''));
  return views
    .filter(({ bare, label }) => !bare || label.length > 0)
    .map((view, index) => (index > 0 && separator.length > 0 ? { ...view, separator } : view));
}

/** The workspace that scrolling leads to. As in i3bar, it stays on the output. */
export function neighbour(
  all: readonly ButtonWorkspace[],
  output: string,
  step: number,
  wraps: boolean,
): ButtonWorkspace | undefined {
  const own = all.filter((workspace) => workspace.output === output);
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
