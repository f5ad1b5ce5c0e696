import { PROPERTIES, type Bus } from '../../system/dbus/bus';
import type { SignalMatch } from '../../system/dbus/signal-match';
import type { Time } from '../../system/time';

/** More signals than this within `FLOOD_MS` are a flood. */
export const FLOOD_SIGNALS = 100;
export const FLOOD_MS = 1000;

/** Signals that say that a service has changed. */
export interface ChangeSignal extends Omit<SignalMatch, 'sender'> {
  /** Without it, every such signal does. */
  matters?(body: unknown[]): boolean;
}

/** Changes of an interface's properties: on one object or on all, and of any property or only of some. */
export function propertyChanges(
  { path, interface: name }: { path?: string; interface: string },
  only?: readonly string[],
): ChangeSignal {
  return {
    interface: PROPERTIES,
    member: 'PropertiesChanged',
    arg0: name,
    ...(path && { path }),
    matters: ([, values, invalidated]) =>
      only?.some(
        (property) =>
          property in Object(values) || (Array.isArray(invalidated) && invalidated.includes(property)),
      ) ?? true,
  };
}

/**
 * Calls `changed` at each signal. In a flood it unsubscribes for a second, so that the bus drops the signals
 * before they cost us anything, and then calls `changed` for what it missed. Returns a function that stops it.
 */
export function onChangeSignals(
  bus: Bus,
  time: Time,
  sender: string,
  signals: readonly ChangeSignal[],
  changed: () => void,
): () => void {
  let stops: (() => void)[] = [];
  let countedSince = -Infinity;
  let count = 0;
  const stop = (): void => stops.splice(0).forEach((stopOne) => stopOne());

  function subscribe(): void {
    stops = signals.map(({ matters, ...match }) =>
      bus.subscribe({ ...match, sender }, (body) => {
        if (isFlood()) sitOut();
        else if (matters?.(body) ?? true) changed();
      }),
    );
  }

  function isFlood(): boolean {
    const now = time.monotonic();
    if (now - countedSince >= FLOOD_MS) [countedSince, count] = [now, 0];
    return ++count > FLOOD_SIGNALS;
  }

  function sitOut(): void {
    stop();
    stops.push(
      time.after(FLOOD_MS, () => {
        subscribe();
        changed();
      }),
    );
  }

  subscribe();
  return stop;
}
