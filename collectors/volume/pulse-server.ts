import { existsSync } from 'node:fs';
import type { Socket } from 'node:net';
import type { PulseAudio } from 'pulseaudio.js';
import { sharedResource } from '../shared-resource';
import type { Time } from '../../system/time';
import { CreationWatch } from '../../system/creation-watch';
import { pipeWireSocket, readCookie, socketPaths } from './pulse-address';

/** Sinks, sources and the server's defaults. Streams and clients come and go far more often. */
const SUBSCRIPTION_MASK = 0x1 | 0x2 | 0x80;
const PA_ERR_ACCESS = 1;
const PA_ERR_CONNECTION_REFUSED = 6;
/** A new socket refuses connections until its server listens, which raises no event. */
const RETRY_MS = 250;

/** The connection to PulseAudio or PipeWire, made anew whenever the server comes back. */
class PulseServer {
  private connection: Promise<PulseAudio | null> | undefined;
  private client: PulseAudio | undefined;
  private sockets: CreationWatch | undefined;
  private cancelRetry: (() => void) | undefined;
  private closed = false;

  constructor(
    private readonly time: Time,
    private readonly changed: () => void,
  ) {}

  /** Runs `task` on the connection. Gives `null` if there is no server, or if it goes away meanwhile. */
  async use<Result>(task: (client: PulseAudio) => Promise<Result>): Promise<Result | null> {
    const connection = (this.connection ??= this.connect());
    let client: PulseAudio | null = null;
    try {
      client = await connection;
      return client && (await task(client));
    } catch (error) {
      if (client && client !== this.client) return null;
      throw error;
    } finally {
      if (!client && this.connection === connection) this.connection = undefined;
    }
  }

  close(): void {
    this.closed = true;
    this.cancelRetry?.();
    this.stopWatching();
    if (this.client) hangUp(this.client);
  }

  private async connect(): Promise<PulseAudio | null> {
    if (this.closed) return null;
    const paths = socketPaths(process.env);
    // Watched first, so that a server which starts during the attempt is not missed.
    this.sockets ??= new CreationWatch(() => this.tryAgain());
    for (const path of paths) this.sockets.follow(path);
    for (const path of paths.filter((candidate) => existsSync(candidate))) {
      const client = await this.connectTo(path);
      if (!client) continue;
      this.stopWatching();
      return client;
    }
    return null;
  }

  private async connectTo(path: string): Promise<PulseAudio | null> {
    const library = await import('pulseaudio.js');
    if (this.closed) return null;
    const client = new library.PulseAudio({ name: 'Lintel' }, readCookie(process.env), path);
    this.client = client;
    // The library subscribes to everything when a listener is added, and leaves that request's failure unhandled.
    client.removeAllListeners('newListener');
    client.on('event', this.changed);
    // After a packet that it cannot parse, the library reports an error but keeps the socket and its requests open.
    client.on('error', () => hangUp(client));
    try {
      await client.connect();
      await client._subscribe(SUBSCRIPTION_MASK);
    } catch (error) {
      const hasAnswered = client.sock !== undefined;
      hangUp(client);
      if (!hasAnswered) return null;
      const { code } = error as { code?: unknown };
      if (code === PA_ERR_CONNECTION_REFUSED) {
        // `pipewire-pulse` has outlived PipeWire, and works again once that is back.
        const core = pipeWireSocket(process.env);
        if (core) this.sockets?.follow(core);
        return null;
      }
      throw code === PA_ERR_ACCESS
        ? new Error(`the sound server at ${path} refuses this user's cookie`)
        : error;
    }
    client.once('error', () => {
      this.client = this.connection = undefined;
      this.tryAgain();
    });
    return client;
  }

  private stopWatching(): void {
    this.sockets?.close();
    this.sockets = undefined;
  }

  private tryAgain(): void {
    if (this.closed) return;
    this.changed();
    this.cancelRetry?.();
    this.cancelRetry = this.time.after(RETRY_MS, this.changed);
  }
}

/** The library's own `disconnect` waits for the server, which may be frozen. */
function hangUp(client: PulseAudio): void {
  (client.sock as Socket | undefined)?.destroy();
}

export type { PulseServer };

export const holdPulseServer = sharedResource((system, changed) => new PulseServer(system.time, changed));
