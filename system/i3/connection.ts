import { once } from 'node:events';
import { createConnection, type Socket } from 'node:net';
import { encodeFrame, FrameDecoder, type Frame } from './framing';
import { EVENT_NAMES, REQUEST_TYPES, type I3Event, type Replies } from './protocol';

const EVENT_BIT = 0x80000000;
/** Clicks on a frozen i3 are refused beyond this, instead of piling up. */
export const MAX_PENDING_REQUESTS = 64;

export class ClosedError extends Error {
  override message = 'i3 closed the connection';
}

export interface ConnectionListener {
  event(event: I3Event): void;
  /** `cause` is missing when i3 simply went away, as it does on `exit` and `restart`. */
  closed(cause?: Error): void;
}

/** One socket to i3: requests, their replies in order, and events. */
export class I3Connection {
  private readonly pending: { resolve(reply: unknown): void; reject(error: Error): void }[] = [];

  static async open(path: string, listener: ConnectionListener): Promise<I3Connection> {
    const socket = createConnection(path);
    await once(socket, 'connect');
    return new I3Connection(socket, listener);
  }

  private constructor(
    private readonly socket: Socket,
    private readonly listener: ConnectionListener,
  ) {
    const decoder = new FrameDecoder();
    let cause: Error | undefined;
    socket.on('data', (chunk: Buffer) => {
      try {
        for (const frame of decoder.push(chunk)) this.receive(frame);
      } catch (error) {
        cause = error as Error;
        socket.destroy();
      }
    });
    // A reset or a broken pipe is i3 going away, and `close` follows.
    socket.on('error', () => {});
    socket.on('close', () => {
      for (const { reject } of this.pending.splice(0)) reject(cause ?? new ClosedError());
      listener.closed(cause);
    });
  }

  get isClosed(): boolean {
    return this.socket.destroyed;
  }

  /** `onReply` runs before any later event. The promise may settle after those that came in the same read. */
  async request<Name extends keyof Replies>(
    name: Name,
    payload = '',
    onReply?: (reply: Replies[Name]) => void,
  ): Promise<Replies[Name]> {
    if (this.isClosed) throw new ClosedError();
    if (this.pending.length >= MAX_PENDING_REQUESTS) throw new Error('i3 does not answer');
    this.socket.write(encodeFrame({ type: REQUEST_TYPES[name], payload }));
    return new Promise((resolve, reject) => {
      const answer = (reply: Replies[Name]): void => {
        onReply?.(reply);
        resolve(reply);
      };
      this.pending.push({ resolve: answer, reject });
    });
  }

  /** Rejects with i3's own message. */
  async run(command: string): Promise<void> {
    const failure = (await this.request('command', command)).find((reply) => !reply.success);
    if (failure) throw new Error(`i3 refused \`${command}\`: ${failure.error ?? 'no reason given'}`);
  }

  close(): void {
    this.socket.destroy();
  }

  private receive({ type, payload }: Frame): void {
    const body: unknown = JSON.parse(payload);
    if (type < EVENT_BIT) {
      // Still pending meanwhile, so that a reply which makes `onReply` throw is rejected.
      this.pending[0]?.resolve(body);
      this.pending.shift();
      return;
    }
    const name = EVENT_NAMES[type - EVENT_BIT];
    if (name) this.listener.event({ name, payload: body } as I3Event);
  }
}
