import { BarBlocks } from '../blocks/bar-blocks';
import { withDefaults } from '../blocks/options';
import type { Config } from '../config/config';
import { historyOptions } from '../config/history-options';
import { HistoryFile, historyPath } from '../history/file/history-file';
import { Keeper } from '../history/file/keeper';
import { History } from '../history/history';
import { paceOf } from '../history/pace';
import type { DockContext } from './context';

export interface DockHistory {
  history: History;
  setPanelOpen(isOpen: boolean): void;
  /** Saves what is new. */
  end(): void;
}

/** Keeps the history and its file on the dock's config and pace. */
export function startHistory({ service, status, warn }: DockContext): DockHistory {
  const history = new History(service);
  const keeper = new Keeper(service, history, new HistoryFile(historyPath(service.system.sysroot)), warn);
  let isPanelOpen = false;
  let applied: Config | undefined;
  const follow = (): void => {
    const state = status.getState();
    if (state.config !== applied) {
      applied = state.config;
      history.blocks = new BarBlocks(applied.blocks);
      keeper.setOn(withDefaults(historyOptions, applied.bar).keep_history);
    }
    history.setPace(paceOf(state, isPanelOpen));
  };
  status.subscribe(follow);
  follow();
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
