import { namedSocket } from '../../system/display-kind';
import { ClosedError } from '../../system/i3/connection';
import { I3Session, type I3State } from '../../system/i3/session';
import type { Display } from '../display/display';
import type { Launch } from '../launch';
import { warn } from '../../system/warn';

export interface LinkListener {
  changed(state: I3State | undefined): void;
  /** The i3 that started this bar has gone. After a restart it starts a new one. */
  orphaned(): void;
}

/** Finds i3 and stays with it. A bar started by hand outlives i3's restarts, and does without i3 if there is none. */
export class I3Link {
  session: I3Session | undefined;
  private attempt: Promise<void> = Promise.resolve();

  constructor(
    private readonly display: Pick<Display, 'announcedSocket'>,
    private readonly launch: Pick<Launch, 'socket' | 'barId'>,
    private readonly listener: LinkListener,
  ) {}

  async start(): Promise<void> {
    await this.display.announcedSocket?.watch(() => this.reconnect());
    await (this.attempt = this.connect());
    if (this.launch.barId !== undefined && !this.session)
      throw new Error('--bar_id is given, but i3 cannot be reached');
  }

  private reconnect(): void {
    this.attempt = this.attempt.then(() => this.connect()).catch(warn);
  }

  private async connect(): Promise<void> {
    if (this.session) return;
    const { socket, barId } = this.launch;
    const announced = await this.display.announcedSocket?.read();
    // I3SOCK outlives the i3 that set it, in a tmux session for one, so a dead path is not the end.
    for (const path of new Set([socket, namedSocket(), announced])) {
      if (!path) continue;
      try {
        this.session = await I3Session.open(path, barId, {
          changed: (state) => this.listener.changed(state),
          closed: (cause) => this.onClosed(cause),
        });
        return this.listener.changed(this.session.state);
      } catch (error) {
        const { syscall, message } = error as NodeJS.ErrnoException;
        if (syscall !== 'connect' && barId !== undefined) throw error;
        // One that is just ending may still accept the connection.
        const isGone = syscall === 'connect' || error instanceof ClosedError;
        if (path === socket || !isGone) warn(`cannot use i3's socket ${path}: ${message}`);
      }
    }
  }

  private onClosed(cause: Error | undefined): void {
    this.session = undefined;
    if (cause) warn(`lost i3: ${cause.message}`);
    else if (this.launch.barId !== undefined) return this.listener.orphaned();
    else this.listener.changed(undefined);
    this.reconnect();
  }
}
