import { namedSocket } from '../../system/display-kind';
import { ClosedError } from '../../system/i3/connection';
import { warn } from '../../system/warn';
import type { Display, Monitor } from '../display/display';
import type { Launch } from '../launch';
import { openI3 } from './i3';
import type { WindowManager, WmListener, WmState } from './window-manager';

export interface LinkListener {
  changed(state: WmState | undefined): void;
  /** The i3 that started this bar has gone. After a restart it starts a new one. */
  orphaned(): void;
}

/** Finds the window manager and stays with it. A bar started by hand outlives its restarts, and does without one. */
export class WindowManagerLink {
  current: WindowManager | undefined;
  private attempt: Promise<void> = Promise.resolve();
  private readonly heard: WmListener = {
    changed: (state) => this.listener.changed(state),
    closed: (cause) => this.onClosed(cause),
  };

  constructor(
    private readonly display: Pick<Display, 'announced'>,
    private readonly launch: Pick<Launch, 'socket' | 'barId'>,
    private readonly monitors: () => readonly Monitor[],
    private readonly listener: LinkListener,
  ) {}

  async start(): Promise<void> {
    await this.display.announced?.watch(() => this.reconnect());
    await (this.attempt = this.connect());
    if (this.launch.barId !== undefined && !this.current)
      throw new Error('--bar_id is given, but i3 cannot be reached');
  }

  private reconnect(): void {
    this.attempt = this.attempt.then(() => this.connect()).catch(warn);
  }

  private async connect(): Promise<void> {
    if (this.current) return;
    this.current = (await this.findI3()) ?? (await this.findEwmh());
    if (this.current) this.listener.changed(this.current.state);
  }

  private async findI3(): Promise<WindowManager | undefined> {
    const { socket, barId } = this.launch;
    const announced = await this.display.announced?.socket();
    // I3SOCK outlives the i3 that set it, in a tmux session for one, so a dead path is not the end.
    for (const path of new Set([socket, namedSocket(), announced])) {
      if (!path) continue;
      try {
        return await openI3(path, barId, this.heard);
      } catch (error) {
        const { syscall, message } = error as NodeJS.ErrnoException;
        if (syscall !== 'connect' && barId !== undefined) throw error;
        // One that is just ending may still accept the connection.
        const isGone = syscall === 'connect' || error instanceof ClosedError;
        if (path === socket || !isGone) warn(`cannot use i3's socket ${path}: ${message}`);
      }
    }
    return undefined;
  }

  private async findEwmh(): Promise<WindowManager | undefined> {
    const found = this.launch.barId === undefined ? await this.display.announced?.manager() : undefined;
    // i3 has a name before it has a socket.
    if (!found || found.name === 'i3') return undefined;
    return (await import('./ewmh')).Ewmh.open(found, this.monitors, this.heard);
  }

  private onClosed(cause: Error | undefined): void {
    this.current = undefined;
    if (cause) warn(`lost i3: ${cause.message}`);
    else if (this.launch.barId !== undefined) return this.listener.orphaned();
    else this.listener.changed(undefined);
    this.reconnect();
  }
}
