import type { Socket } from 'node:net';
import { dequal } from 'dequal';
import { eventMask, type XEvent } from 'x11';
import { followReports, parseReport, type Report } from '../../system/bspwm';
import { XConnection } from '../../system/x11/connection';
import { titleOf, type Manager } from '../../system/x11/ewmh';
import type { Monitor, Point } from '../display/display';
import { desktopsOf, type Client, type Root } from './ewmh-desktops';
import type { WindowManager, Windows, WindowsListener, WmListener, WmState } from './window-manager';

const ROOT_PROPERTIES = [
  '_NET_NUMBER_OF_DESKTOPS',
  '_NET_DESKTOP_NAMES',
  '_NET_DESKTOP_VIEWPORT',
  '_NET_CURRENT_DESKTOP',
  '_NET_CLIENT_LIST',
  '_NET_ACTIVE_WINDOW',
];
const CLIENT_PROPERTIES = [
  '_NET_WM_DESKTOP',
  '_NET_WM_STATE',
  '_NET_WM_NAME',
  'WM_NAME',
  'WM_HINTS',
  'WM_CLASS',
];
const FURNITURE = ['_NET_WM_WINDOW_TYPE_DESKTOP', '_NET_WM_WINDOW_TYPE_DOCK'];
const NO_WINDOW = 0;
const ALL_DESKTOPS = 0xffffffff;
const URGENCY_HINT = 256;
const MAX_DESKTOPS = 256;

/** Any window manager for X that follows EWMH. Its connection is its own, so closing it leaves nothing. */
export class Ewmh implements WindowManager {
  state: WmState = { workspaces: [] };
  private root: Root = { names: [], current: 0, viewports: [], clients: [], active: undefined };
  private readonly clients = new Map<number, Client>();
  private recent: number[] = [];
  private activeCentre: Point | undefined;
  private bspwm: { socket: Socket; line?: string } | undefined;
  private readonly outdated = new Set<number>();
  private reading: Promise<void> | undefined;
  private listener: WmListener | undefined;
  private windowsListener: WindowsListener | undefined;

  static async open(
    manager: Manager,
    monitors: () => readonly Monitor[],
    listener: WmListener,
  ): Promise<Ewmh> {
    const x = await XConnection.open(eventMask.PropertyChange);
    const watched = await Promise.all([...ROOT_PROPERTIES, ...CLIENT_PROPERTIES].map((name) => x.atom(name)));
    const ewmh = new Ewmh(x, manager, monitors, new Set(watched));
    await ewmh.reread(x.root);
    ewmh.listener = listener;
    x.selectEvents(manager.window, eventMask.StructureNotify);
    // It may have ended before X knew that we listen.
    x.bounds(manager.window).catch(() => setImmediate(() => ewmh.close()));
    return ewmh;
  }

  private constructor(
    private readonly x: XConnection,
    private readonly manager: Manager,
    private readonly monitors: () => readonly Monitor[],
    private readonly watchedAtoms: ReadonlySet<number>,
  ) {
    x.onEvent((event) => this.onEvent(event));
  }

  async focusWorkspace(_name: string, id: number | undefined): Promise<void> {
    if (id === undefined) return;
    const { client, root } = this.x;
    const mask = eventMask.SubstructureNotify | eventMask.SubstructureRedirect;
    client.SendClientMessage(
      root,
      root,
      await this.x.atom('_NET_CURRENT_DESKTOP'),
      32,
      [id, 0, 0, 0, 0],
      mask,
    );
  }

  async followWindows(listener: WindowsListener): Promise<Windows> {
    this.windowsListener = listener;
    const all = (): Client[] => this.listed.filter(({ isFurniture }) => !isFurniture);
    return {
      get all() {
        return all();
      },
      // No move goes without an event here.
      refresh() {},
      close: () => (this.windowsListener = undefined),
    };
  }

  monitorsChanged(): void {
    void this.reread(this.x.root);
  }

  private get listed(): Client[] {
    return this.root.clients.flatMap((id) => this.clients.get(id) ?? []);
  }

  private onEvent({ name, wid = 0, atom = 0 }: XEvent): void {
    if (name === 'DestroyNotify' && wid === this.manager.window) this.close();
    else if (name === 'PropertyNotify' && this.watchedAtoms.has(atom)) void this.reread(wid);
    else if (name === 'ConfigureNotify' && wid === this.root.active) void this.reread();
  }

  private close(): void {
    const { listener } = this;
    if (!listener) return;
    this.listener = undefined;
    this.bspwm?.socket.destroy();
    this.x.client.terminate();
    listener.closed();
  }

  /** A flood of events costs one reading at a time. Each also finds the active window's place. */
  private reread(window = NO_WINDOW): Promise<void> {
    this.outdated.add(window);
    return (this.reading ??= this.readOutdated());
  }

  private async readOutdated(): Promise<void> {
    // A switch of desktops changes several properties, which should make one paint.
    await this.x.sync();
    while (this.outdated.size > 0) {
      if (this.outdated.delete(this.x.root)) await this.readRoot();
      const windows = this.root.clients.filter((id) => this.outdated.has(id) || !this.clients.has(id));
      for (const id of this.outdated) if (id !== this.x.root) this.outdated.delete(id);
      // It fails for a window that has just closed.
      const reads = windows.map((id) => this.readClient(id).catch(() => this.forget(id)));
      await Promise.all([...reads, this.findActive()]);
      this.announce();
    }
    this.reading = undefined;
  }

  private async readRoot(): Promise<void> {
    const { x } = this;
    const words = (name: string): Promise<number[]> => x.words(x.root, name);
    const [[count = 0], names, corners, [current = 0], clients, [active]] = await Promise.all([
      words('_NET_NUMBER_OF_DESKTOPS'),
      x.property(x.root, '_NET_DESKTOP_NAMES').then((bytes) => bytes.toString().split('\0')),
      words('_NET_DESKTOP_VIEWPORT'),
      words('_NET_CURRENT_DESKTOP'),
      words('_NET_CLIENT_LIST'),
      words('_NET_ACTIVE_WINDOW'),
    ]);
    const length = Math.min(count, MAX_DESKTOPS);
    this.root = {
      names: Array.from({ length }, (_, at) => names[at] || String(at + 1)),
      viewports: Array.from({ length }, (_, at) => ({
        x: corners[2 * at] ?? 0,
        y: corners[2 * at + 1] ?? 0,
      })),
      current,
      clients,
      active,
    };
    this.recent = [...new Set([current, ...this.recent])];
    for (const id of this.clients.keys()) if (!clients.includes(id)) this.forget(id);
    if (this.manager.name === 'bspwm') this.followBspwm();
  }

  private forget(id: number): void {
    this.clients.delete(id);
    this.x.forgetWindow(id);
    this.windowsListener?.changed();
  }

  private async readClient(id: number): Promise<void> {
    const { x } = this;
    const before = this.clients.get(id);
    if (!before) x.selectEvents(id, eventMask.PropertyChange | eventMask.StructureNotify);
    const atomNames = async (name: string): Promise<string[]> =>
      Promise.all((await x.words(id, name)).map((atom) => x.atomName(atom)));
    const [[workspace = ALL_DESKTOPS], [hints = 0], states, types, title, names] = await Promise.all([
      x.words(id, '_NET_WM_DESKTOP'),
      x.words(id, 'WM_HINTS'),
      atomNames('_NET_WM_STATE'),
      atomNames('_NET_WM_WINDOW_TYPE'),
      titleOf(x, id),
      x.property(id, 'WM_CLASS'),
    ]);
    const [instance = '', className = ''] = names.toString().split('\0');
    const client = {
      id,
      window: id,
      workspace,
      title,
      names: { instance, className },
      sticky: workspace === ALL_DESKTOPS || states.includes('_NET_WM_STATE_STICKY'),
      isUrgent: (hints & URGENCY_HINT) !== 0 || states.includes('_NET_WM_STATE_DEMANDS_ATTENTION'),
      isFurniture: types.some((type) => FURNITURE.includes(type)),
    };
    this.clients.set(id, client);
    if (!dequal({ ...before, title }, client)) this.windowsListener?.changed();
    else if (title !== before?.title) this.windowsListener?.retitled(client);
  }

  private async findActive(): Promise<void> {
    const { active } = this.root;
    const found = active ? await this.x.bounds(active).catch(() => undefined) : undefined;
    this.activeCentre = found && { x: found.x + found.width / 2, y: found.y + found.height / 2 };
  }

  /** Its socket may come later than its name, so each change of the root is a chance to connect. */
  private followBspwm(): void {
    if (this.bspwm?.socket.destroyed === false) return;
    const bspwm: NonNullable<typeof this.bspwm> = {
      socket: followReports((line) => {
        bspwm.line = line;
        void this.reread(this.x.root);
      }),
    };
    this.bspwm = bspwm;
  }

  private get report(): Report | undefined {
    const { socket, line } = this.bspwm ?? {};
    return line === undefined || socket?.destroyed ? undefined : parseReport(line, this.root.names);
  }

  private announce(): void {
    const { root, recent, activeCentre, report } = this;
    const state = desktopsOf({
      root,
      recent,
      activeCentre,
      report,
      clients: this.listed,
      monitors: this.monitors(),
    });
    if (dequal(state, this.state)) return;
    this.state = state;
    this.listener?.changed(state);
  }
}
