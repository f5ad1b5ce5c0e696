import { startOf } from '../../system/data/characters';
import type { IconId, ProgramsContract, WindowList } from './contract';
import type { PlacedWindow } from '../window-manager/window-manager';
import type { Program } from './source';

const MAX_LISTED_WINDOWS = 12;
const MAX_TITLE_CHARACTERS = 200;

type ProgramOf = (window: number) => Program | undefined;

/** The icons of each workspace and window. A workspace shows a program once, however many windows that has. */
export function iconViews(
  windows: readonly PlacedWindow[],
  programOf: ProgramOf,
  maxIcons: number,
): ProgramsContract['state'] {
  const state: ProgramsContract['state'] = {};
  const iconsByWorkspace = new Map<number, Map<string, IconId>>();
  for (const { id, window, workspace, sticky } of windows) {
    const program = programOf(window);
    if (!program) continue;
    const { key, icon } = program;
    state[`window:${id}`] = icon?.id ?? '';
    if (icon) state[`icon:${icon.id}`] = { url: icon.url, symbolic: icon.symbolic };
    // Its icon would hop from button to button, and shift them all at each switch.
    if (sticky) continue;
    const icons = iconsByWorkspace.get(workspace) ?? new Map<string, IconId>();
    if (!icons.get(key)) icons.set(key, icon?.id ?? '');
    iconsByWorkspace.set(workspace, icons);
  }
  for (const [workspace, icons] of iconsByWorkspace) {
    state[`workspace:${workspace}`] = {
      icons: [...icons.values()].slice(0, maxIcons),
      more: Math.max(icons.size - maxIcons, 0),
    };
  }
  return state;
}

export function windowList(
  windows: readonly PlacedWindow[],
  programOf: ProgramOf,
  workspace: number,
): WindowList {
  const own = windows.filter((window) => window.workspace === workspace);
  return {
    workspace,
    windows: own.slice(0, MAX_LISTED_WINDOWS).map(({ id, window, title }) => ({
      id,
      title: startOf(title, MAX_TITLE_CHARACTERS),
      icon: programOf(window)?.icon?.id ?? '',
    })),
    more: Math.max(own.length - MAX_LISTED_WINDOWS, 0),
  };
}
