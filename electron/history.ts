import { BarBlocks } from '../blocks/bar-blocks';
import type { Config } from '../config/config';
import { loadConfig } from '../config/load';
import { isPresent, ownConfigPath } from '../config/search';
import { watchFile } from '../config/watch';
import { HistoryFile, historyPath } from '../history/file/history-file';
import { Keeper } from '../history/file/keeper';
import { History } from '../history/history';
import { paceOf } from '../history/pace';
import { forbidsHistory } from './bar/config-choice';
import type { DockContext } from './context';
import type { Launch } from './launch';

export interface DockHistory {
  history: History;
  setPanelOpen(isOpen: boolean): void;
  /** Saves what is new. */
  end(): void;
}

/** Keeps the history and its file on the dock's config and pace. */
export function startHistory(
  { service, status, warn }: DockContext,
  { face, configPath }: Launch,
): DockHistory {
  const history = new History(service);
  const file = new HistoryFile(historyPath(service.system.sysroot));
  const keeper = new Keeper(service, history, file, warn, { onlyReads: face === 'dashboard' });
  let isForbidden = false;
  let isPanelOpen = false;
  let applied: Config | undefined;
  const follow = (): void => {
    const state = status.getState();
    if (state.config !== applied) {
      applied = state.config;
      history.blocks = new BarBlocks(applied.blocks);
    }
    keeper.setOn(!isForbidden && applied.bar['keep_history'] !== false);
    history.setPace(paceOf(state, isPanelOpen));
  };
  const followOwnConfig = (): void => {
    isForbidden = isForbiddenBy(ownConfigPath(), warn);
    follow();
  };
  status.subscribe(follow);
  // Without `-c`, config.toml is a part of the bar's config already.
  if (configPath === undefined) follow();
  else {
    watchFile(ownConfigPath(), followOwnConfig);
    followOwnConfig();
  }
  return {
    history,
    setPanelOpen(isOpen) {
      isPanelOpen = isOpen;
      follow();
      void keeper.setLookedAt(isOpen);
    },
    end: () => keeper.end(),
  };
}

function isForbiddenBy(path: string, warn: DockContext['warn']): boolean {
  try {
    return isPresent(path) && forbidsHistory({ loaded: loadConfig({ path }), error: undefined });
  } catch {
    warn(`no history is kept until ${path} can be read, since that file may turn it off`);
    return true;
  }
}
