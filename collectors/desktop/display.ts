import { displayKind } from '../../system/display-kind';
import type { System } from '../../system/system';
import { XConnection } from '../../system/x11/connection';
import type { Probe } from '../collector';
import { absent } from '../reading';
import { sharedResource } from '../shared-resource';

const NO_ROOT_EVENTS = 0;

/** The collectors' connection to the X server. It is not the dock's, so that neither changes what the other hears. */
class Display {
  private opening: Promise<XConnection> | undefined;
  private isGone = false;

  constructor(private readonly changed: () => void) {}

  /**
   * Resolves to the reason if there is no display. A server that has ended is not looked for again: the session
   * ended with it, and the next server of that number may be another user's.
   */
  async connection(): Promise<XConnection | string> {
    // Connecting would only start Xwayland.
    if (displayKind() === 'wayland') return 'the display is Wayland';
    if (!process.env['DISPLAY']) return 'DISPLAY is not set';
    if (this.isGone) return 'the X server has ended';
    try {
      return await (this.opening ??= this.open());
    } catch (error) {
      this.opening = undefined;
      return (error as Error).message;
    }
  }

  close(): void {
    this.isGone = true;
    this.opening?.then(
      (x) => x.client.terminate(),
      () => {},
    );
  }

  private async open(): Promise<XConnection> {
    const x = await XConnection.open(NO_ROOT_EVENTS);
    x.client.stream.once('close', () => {
      this.isGone = true;
      this.changed();
    });
    return x;
  }
}

export const holdDisplay = sharedResource((_system, changed) => new Display(changed));

/** A probe that is opened once the X server answers, and is absent without one. */
export function displayProbe<Value, Action>(
  system: System,
  changed: () => void,
  open: (x: XConnection) => Promise<Probe<Value, Action>>,
): Probe<Value, Action> {
  const { resource: display, release } = holdDisplay(system, changed);
  let opening: Promise<Probe<Value, Action>> | undefined;
  let isClosed = false;
  const opened = async (): Promise<Probe<Value, Action> | string> => {
    const x = await display.connection();
    if (isClosed) return 'the block was closed meanwhile';
    return typeof x === 'string' ? x : (opening ??= open(x));
  };
  return {
    async read() {
      const probe = await opened();
      return typeof probe === 'string' ? absent(probe) : probe.read();
    },
    async act(action) {
      const probe = await opened();
      if (typeof probe === 'string') throw new Error(probe);
      await probe.act?.(action);
    },
    close() {
      isClosed = true;
      void (opening ?? Promise.resolve(undefined))
        .then((probe) => probe?.close?.())
        .catch(() => {})
        .finally(release);
    },
  };
}
