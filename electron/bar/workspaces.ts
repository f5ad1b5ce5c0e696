import { toSpans } from '../../format/pango';
import type { I3State } from '../../i3/session';
import type { WorkspaceView } from './workspace-contract';
import type { Settings } from './settings';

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
    alias: workspace.name,
  }));
  return [...new Map(all.map((each) => [`${each.output}\0${each.name}`, each])).values()];
}

/** The buttons of one output's bar, in i3's order. */
export function workspaceViews(
  all: readonly ButtonWorkspace[],
  output: string,
  settings: Settings,
): WorkspaceView[] {
  if (!settings.workspaceButtons) return [];
  const { all_workspaces: showsAll, persistent_workspaces: persistent } = settings.own;
  const views = all
    .filter((workspace) => showsAll || workspace.output === output)
    .map(({ name, alias = name, focused, visible, urgent }): WorkspaceView => {
      const state = focused ? 'focused' : visible ? 'visible' : 'inactive';
      return { name, ...namesOf(alias, settings.strip), state, urgent };
    });
  const missing = [...new Set(persistent)].filter(
    (name) => !all.some((workspace) => isSame(workspace.name, name)),
  );
  if (!showsAll && missing.length === 0) return views;

  for (const name of missing)
    views.push({ name, ...namesOf(name, settings.strip), state: 'empty', urgent: false });
  return views.sort((a, b) => rankOf(a.name) - rankOf(b.name));
}

/** The workspace that scrolling leads to. As in i3bar, it stays on the output and stops at the ends. */
export function neighbour(
  all: readonly ButtonWorkspace[],
  output: string,
  step: 1 | -1,
): ButtonWorkspace | undefined {
  const own = all.filter((workspace) => workspace.output === output);
  const current = own.findIndex((workspace) => workspace.visible);
  return current < 0 ? undefined : own[current + step];
}

function numberOf(name: string): string | undefined {
  return /^\d+/.exec(name)?.[0];
}

// i3 puts numbered workspaces first, and keeps the rest in the order they were made.
function rankOf(name: string): number {
  return Number(numberOf(name) ?? Number.MAX_SAFE_INTEGER);
}

// A persistent `2` is there when `2: web` is.
function isSame(existing: string, persistent: string): boolean {
  return existing.toLowerCase() === persistent.toLowerCase() || numberOf(existing) === persistent;
}

/** i3bar strips the number first, and reads what is left as Pango markup. */
function namesOf(name: string, strip: Settings['strip']): Pick<WorkspaceView, 'label' | 'plainName'> {
  const plainName = toSpans([name], true)
    .map(({ text }) => text)
    .join('');
  return { label: toSpans([labelOf(name, strip)], true), plainName: plainName.trim() || name };
}

function labelOf(name: string, strip: Settings['strip']): string {
  const number = numberOf(name);
  if (number === undefined || strip === undefined) return name;
  return strip === 'name' ? number : name.slice(number.length).replace(/^:/, '').trim() || number;
}
