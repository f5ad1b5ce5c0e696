import { warn } from '../system/warn';
import type { DockState, DockStore } from './bar/state';

export interface Feature {
  close(): void;
}

/** Runs an optional feature for as long as the state wants it. `open` loads its code. */
export function runWhileWanted(
  store: DockStore,
  isWanted: (state: DockState) => boolean,
  open: () => Promise<Feature>,
): void {
  let wasWanted = false;
  let running: Promise<Feature | void> = Promise.resolve();
  const follow = (state: DockState): void => {
    if (isWanted(state) === wasWanted) return;
    wasWanted = !wasWanted;
    running = running.then<Feature | void>(wasWanted ? open : (feature) => feature?.close()).catch(warn);
  };
  store.subscribe(follow);
  follow(store.getState());
}
