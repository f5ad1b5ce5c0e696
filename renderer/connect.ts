import { create, type StoreApi, type UseBoundStore } from 'zustand';
import type { Bridge, Contract } from '../electron/bridge';

declare global {
  interface Window {
    lintel: Bridge;
  }
}

export interface Connection<C extends Contract> {
  /** A zustand hook on the state that the main process publishes. */
  useStore: UseBoundStore<StoreApi<C['state']>>;
  send(action: C['action']): void;
}

/** A page's end of a contract. Call it once for each contract, at the top of a module. */
export function connect<C extends Contract>(name: C['name']): Connection<C> {
  const useStore: Connection<C>['useStore'] = create<C['state']>(() =>
    window.lintel.listen(name, (patch) => {
      const state = { ...useStore.getState(), ...patch } as Record<string, unknown>;
      for (const key of Object.keys(patch)) if (state[key] === undefined) delete state[key];
      useStore.setState(state, true);
    }),
  );
  return { useStore, send: (action) => window.lintel.send(name, action) };
}
