import type { System } from '../system/system';

export interface Hold<Resource> {
  resource: Resource;
  release(): void;
}

/**
 * Lets several probes use one socket or connection. It is opened for the first holder and closed after the last,
 * and its news reaches them all.
 */
export function sharedResource<Resource extends { close(): void }>(
  open: (system: System, changed: () => void) => Resource,
): (system: System, changed: () => void) => Hold<Resource> {
  const opened = new WeakMap<System, { resource: Resource; holders: Set<{ changed: () => void }> }>();
  return (system, changed) => {
    let shared = opened.get(system);
    if (!shared) {
      const holders = new Set<{ changed: () => void }>();
      shared = { holders, resource: open(system, () => holders.forEach((holder) => holder.changed())) };
      opened.set(system, shared);
    }
    const { resource, holders } = shared;
    const holder = { changed };
    holders.add(holder);
    return {
      resource,
      release() {
        if (!holders.delete(holder) || holders.size > 0) return;
        opened.delete(system);
        resource.close();
      },
    };
  };
}
