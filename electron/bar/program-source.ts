import { warn } from '../../system/warn';
import type { Display } from '../display/display';
import type { Programs } from '../programs';
import type { WindowManagerLink } from '../window-manager/link';
import { settingsOf } from './settings';
import type { DockState, DockStore } from './state';
import { showsTitleIcon } from './title';
import { listsWindows, showsProgramIcons } from './workspace-label';

/** Follows the programs on the workspaces while the config shows them. Until then, their code is not loaded. */
export function followPrograms(
  store: DockStore,
  display: Display,
  link: Pick<WindowManagerLink, 'current'>,
): void {
  let programs: Promise<Programs> | undefined;
  let wanted = wishesOf(store.getState());

  const follow = ({ screen }: DockState): void => {
    if (wanted.isOn) programs ??= import('../programs').then(({ Programs }) => new Programs(display));
    if (!programs) return;
    const settings = {
      manager: wanted.isOn ? link.current : undefined,
      maxIcons: wanted.maxIcons,
      scale: screen.scale,
    };
    programs.then((loaded) => loaded.configure(settings)).catch(warn);
  };
  store.subscribe((state, before) => {
    if (state.config !== before.config || state.wm?.bar !== before.wm?.bar) wanted = wishesOf(state);
    follow(state);
  });
  follow(store.getState());
}

function wishesOf({ config, wm }: DockState): { isOn: boolean; maxIcons: number } {
  const { own, workspaceButtons } = settingsOf(config, wm?.bar);
  return {
    isOn: showsTitleIcon(own) || (workspaceButtons && (showsProgramIcons(own) || listsWindows(own))),
    maxIcons: own.workspace_icons_max,
  };
}
