import { I3Connection } from '../../system/i3/connection';
import type { Container, I3Event } from '../../system/i3/protocol';
import { isWindow, namesOf } from '../../system/i3/sway';
import { Refresher } from '../refresher';
import type { PlacedWindow, Windows, WindowsListener } from './window-manager';

type I3Window = PlacedWindow & Pick<Container, 'output'>;

/** The windows of all workspaces, tiled ones before floating ones. Docks are on no workspace. */
function placedWindows(container: Container, workspace?: number, floats = false): I3Window[] {
  const { id, type, window, name, output, sticky, nodes, floating_nodes } = container;
  if (isWindow(container)) {
    if (workspace === undefined) return [];
    const { class: className = '', instance = '' } = namesOf(container);
    const names = { className, instance };
    return [
      { id, window: window ?? id, names, workspace, output, title: name ?? '', sticky: floats && sticky },
    ];
  }
  const home = type === 'workspace' ? id : workspace;
  return [
    ...nodes.flatMap((node) => placedWindows(node, home, floats)),
    ...floating_nodes.flatMap((node) => placedWindows(node, home, true)),
  ];
}

/** Knows which windows are on which workspace. It asks for i3's tree when one may have moved, and never for a title. */
export class I3Windows implements Windows {
  all: I3Window[] = [];
  private connection!: I3Connection;
  private readonly tree = new Refresher(async () => {
    await this.connection.request('tree', '', (root) => this.set(placedWindows(root)));
  });

  private constructor(private readonly listener: WindowsListener) {}

  static async open(socketPath: string, listener: WindowsListener): Promise<I3Windows> {
    const windows = new I3Windows(listener);
    windows.connection = await I3Connection.open(socketPath, {
      event: (event) => windows.onEvent(event),
      closed: (cause) => listener.closed(cause),
    });
    // A failure closes the connection, which the listener hears of.
    windows.connection.request('subscribe', '["window"]').catch(() => {});
    windows.refresh();
    return windows;
  }

  refresh(): void {
    this.tree.request();
  }

  close(): void {
    this.tree.stop();
    this.connection.close();
  }

  private onEvent({ name, payload }: I3Event): void {
    if (name !== 'window') return;
    const { change, container } = payload;
    const window = this.all.find(({ id }) => id === container.id);
    // A `swap` between two outputs shows only in the focus that follows it.
    const hasMoved = change === 'move' || (change === 'focus' && container.output !== window?.output);
    if (change === 'close') this.set(this.all.filter((each) => each !== window));
    else if (change === 'new' || change === 'floating' || hasMoved) this.refresh();
    else if (change === 'title' && window) {
      window.title = container.name ?? '';
      this.listener.retitled(window);
    }
  }

  private set(windows: I3Window[]): void {
    this.all = windows;
    this.listener.changed();
  }
}
