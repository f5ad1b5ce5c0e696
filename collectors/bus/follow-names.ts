import { DAEMON, OWNER_CHANGES } from '../../system/dbus/bus';
import type { SharedBus } from '../../system/dbus/buses';

/**
 * Tells of the names below `namespace` that have an owner, such as those of media players: first those that are
 * there, then the whole list after each change, oldest first. Returns a function that stops it.
 */
export function followNames(
  shared: SharedBus,
  namespace: string,
  onNames: (names: string[]) => void,
): () => void {
  const isBelow = (name: string): boolean => name.startsWith(`${namespace}.`);
  return shared.follow((bus) => {
    if (!bus) return onNames([]);
    const isOwned = new Map<string, boolean>();
    let state: 'listing' | 'following' | 'closed' = 'listing';
    const tell = (): void => {
      for (const [name, owned] of isOwned) if (!owned) isOwned.delete(name);
      onNames([...isOwned.keys()].filter(isBelow));
    };
    bus.onClose(() => (state = 'closed'));
    bus.subscribe({ ...OWNER_CHANGES, arg0namespace: namespace }, ([name, , owner]) => {
      isOwned.set(String(name), owner !== '');
      if (state === 'following') tell();
    });
    void bus
      .call(DAEMON, 'ListNames')
      .catch(() => [])
      .then((names) => {
        if (state === 'closed') return;
        // What a signal has said meanwhile is at least as new as the list.
        for (const name of (names as string[]).filter(isBelow))
          if (!isOwned.has(name)) isOwned.set(name, true);
        state = 'following';
        tell();
      });
  });
}
