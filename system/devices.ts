import type { Files } from './files';
import type { Soon } from './soon';
import type { System } from './system';
import { onUevent } from './uevents';

/** A search is repeated this often even without an event, because containers get none. */
const REMEMBER_MS = 60_000;

export interface Devices<Found> {
  found(): Soon<Found>;
  /** Has the next `found` search again. */
  forget(): void;
  close(): void;
}

/** Remembers what `search` finds until the next event of these subsystems, which also calls `changed`. */
export function watchDevices<Found>(
  { netlink, sysroot, time }: System,
  subsystems: readonly string[],
  search: () => Promise<Found>,
  changed: () => void,
): Devices<Found> {
  let known: { found: Found; at: number } | undefined;
  let generation = 0;
  const forget = (): void => {
    known = undefined;
    generation++;
  };
  const close = onUevent(netlink, (event) => {
    if (event && !subsystems.includes(event.subsystem)) return;
    // Whatever the action: a battery that is put in announces itself with `change`, and no `add`.
    forget();
    changed();
  });
  const searchAgain = async (): Promise<Found> => {
    const started = generation;
    const found = await search();
    // No event tells of a change in a sysroot.
    if (started === generation && !sysroot) known = { found, at: time.monotonic() };
    return found;
  };
  return {
    found: () => (known && time.monotonic() - known.at < REMEMBER_MS ? known.found : searchAgain()),
    forget,
    close,
  };
}

/** The folders of a class of devices, such as `hwmon`, with `x2` before `x10`. */
export async function listDevices(files: Files, className: string): Promise<string[]> {
  const padded = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(10, '0'));
  const names = await files.list(`/sys/class/${className}`);
  return names
    .toSorted((a, b) => (padded(a) < padded(b) ? -1 : 1))
    .map((name) => `/sys/class/${className}/${name}`);
}

/** An attribute that the kernel holds in memory, such as a name. Empty if it cannot be read. */
export async function readLabel(files: Files, path: string): Promise<string> {
  try {
    return (await files.readSoon(path))?.trim() ?? '';
  } catch {
    return '';
  }
}

/** The number that an attribute holds, or `null`. */
export function parseAttribute(text: string | null | undefined): number | null {
  return text && /^-?\d{1,18}(\.\d{1,18})?$/.test(text.trim()) ? Number(text) : null;
}
