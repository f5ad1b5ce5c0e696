import { BackOff } from '../../system/back-off';
import { namedSocket } from '../../system/display-kind';
import { I3Connection } from '../../system/i3/connection';
import { SOCKET_PROPERTY, type I3Event } from '../../system/i3/protocol';
import type { System } from '../../system/system';
import { sharedResource } from '../shared-resource';
import { holdDisplay } from './display';

/** The collectors' connection to i3. `changed` is called when i3 goes, and when another may have come. */
class I3Link {
  readonly eventListeners = new Set<(event: I3Event) => void>();
  private readonly display: ReturnType<typeof holdDisplay>;
  private open: I3Connection | undefined;
  private opening: Promise<I3Connection | undefined> | undefined;
  private announcements: Promise<() => void> | undefined;
  private readonly backOff = new BackOff({ firstMs: 100 });
  private retry: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(
    system: System,
    private readonly changed: () => void,
  ) {
    this.display = holdDisplay(system, changed);
  }

  /** A new object after each restart of i3, and `undefined` while there is no i3. */
  async connection(): Promise<I3Connection | undefined> {
    if (this.open?.isClosed === false) return this.open;
    return (this.opening ??= this.connect().finally(() => (this.opening = undefined)));
  }

  close(): void {
    this.isClosed = true;
    clearTimeout(this.retry);
    this.open?.close();
    void this.announcements?.then((stop) => stop());
    this.display.release();
  }

  private async connect(): Promise<I3Connection | undefined> {
    clearTimeout(this.retry);
    const [named, announced] = [namedSocket(), await this.announcedPath()];
    // I3SOCK outlives the i3 that set it, so a dead path is not the end.
    for (const path of new Set([named, announced])) {
      const connection = path ? await this.subscribeAt(path).catch(() => undefined) : undefined;
      if (this.isClosed) connection?.close();
      else if (connection) {
        this.backOff.reset();
        return (this.open = connection);
      }
    }
    // Without a display, nothing tells that i3 is back.
    if (named && announced === undefined && !this.isClosed)
      this.retry = setTimeout(this.changed, this.backOff.next()).unref();
    return undefined;
  }

  private async announcedPath(): Promise<string | undefined> {
    const x = await this.display.resource.connection();
    if (typeof x === 'string' || this.isClosed) return undefined;
    // i3 writes the property at every start, once its socket listens.
    await (this.announcements ??= x.onRootProperty(SOCKET_PROPERTY, this.changed));
    return (await x.property(x.root, SOCKET_PROPERTY)).toString();
  }

  private async subscribeAt(path: string): Promise<I3Connection> {
    const connection = await I3Connection.open(path, {
      event: (event) => {
        if (event.name === 'shutdown') connection.close();
        else for (const listener of this.eventListeners) listener(event);
      },
      closed: () => this.open === connection && this.changed(),
    });
    await connection.request('subscribe', JSON.stringify(['window', 'shutdown', 'input']));
    return connection;
  }
}

export const holdI3 = sharedResource((system, changed) => new I3Link(system, changed));
