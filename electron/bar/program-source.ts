import { dequal } from 'dequal';
import { warn } from '../../system/warn';
import type { Display } from '../display/display';
import type { Programs, ProgramsSettings } from '../programs';
import { settingsOf } from './settings';
import type { DockState, DockStore } from './state';
import { showsTitleIcon } from './title';
import { listsWindows, showsProgramIcons } from './workspace-label';

/** Follows the programs on the workspaces while the config shows them. Until then, their code is not loaded. */
export function followPrograms(store: DockStore, display: Display): void {
  let programs: Promise<Programs> | undefined;
  let wanted = wishesOf(store.getState());
  let applied: ProgramsSettings | undefined;

  const follow = ({ i3, screen }: DockState): void => {
    if (wanted.isOn) programs ??= import('../programs').then(({ Programs }) => new Programs(display));
    if (!programs) return;
    const socketPath = wanted.isOn ? i3?.socketPath : undefined;
    const settings = { socketPath, maxIcons: wanted.maxIcons, scale: screen.scale };
    if (dequal(settings, applied)) return;
    applied = settings;
    programs.then((loaded) => loaded.configure(settings)).catch(warn);
  };
  store.subscribe((state, before) => {
    if (state.config !== before.config || state.i3?.bar !== before.i3?.bar) wanted = wishesOf(state);
    follow(state);
  });
  follow(store.getState());
}

function wishesOf({ config, i3 }: DockState): { isOn: boolean; maxIcons: number } {
  const { own, workspaceButtons } = settingsOf(config, i3?.bar);
  return {
    isOn: showsTitleIcon(own) || (workspaceButtons && (showsProgramIcons(own) || listsWindows(own))),
    maxIcons: own.workspace_icons_max,
  };
}
