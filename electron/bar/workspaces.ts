import type { Workspace } from '../../i3/protocol';
import type { WorkspaceView } from './contract';
import type { Settings } from './settings';

/** The buttons of one output's bar, in i3's order. */
export function workspaceViews(
  all: readonly Workspace[],
  output: string,
  settings: Settings,
): WorkspaceView[] {
  if (!settings.workspaceButtons) return [];
  const { all_workspaces: showsAll, persistent_workspaces: persistent } = settings.own;
  const views = all
    .filter((workspace) => showsAll || workspace.output === output)
    .map(({ name, focused, visible, urgent }): WorkspaceView => {
      const state = focused ? 'focused' : visible ? 'visible' : 'inactive';
      return { name, label: labelOf(name, settings.strip), state, urgent };
    });
  const missing = [...new Set(persistent)].filter(
    (name) => !all.some((workspace) => isSame(workspace.name, name)),
  );
  if (!showsAll && missing.length === 0) return views;

  for (const name of missing)
    views.push({ name, label: labelOf(name, settings.strip), state: 'empty', urgent: false });
  return views.sort((a, b) => rankOf(a.name) - rankOf(b.name));
}

/** The workspace that scrolling leads to. As in i3bar, it stays on the output and stops at the ends. */
export function neighbour(all: readonly Workspace[], output: string, step: 1 | -1): Workspace | undefined {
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

function labelOf(name: string, strip: Settings['strip']): string {
  const number = numberOf(name);
  if (number === undefined || strip === undefined) return name;
  return strip === 'name' ? number : name.slice(number.length).replace(/^:/, '').trim() || name;
}
