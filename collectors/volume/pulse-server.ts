import { existsSync } from 'node:fs';
import type { Socket } from 'node:net';
import type { PulseAudio } from 'pulseaudio.js';
import { sharedResource, type Hold } from '../shared-resource';
import type { System } from '../../system/system';
import type { Time } from '../../system/time';
import { CreationWatch } from '../../system/creation-watch';
import { pipeWireSocket, readCookie, socketPaths } from './pulse-address';

/** What the server can report changes of, with its bit in a subscription. `server` covers the default devices. */
const FACILITY_BITS = { sink: 0x1, source: 0x2, sink_input: 0x4, source_output: 0x8, server: 0x80 };
export type Facility = keyof typeof FACILITY_BITS;

interface Follower {
  facilities: readonly Facility[];
  changed(): void;
}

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
  private readonly followers = new Set<Follower>();
  /** What the present connection has subscribed to; unset until it is ready. */
  private subscribed: number | undefined;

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

  /** Streams change far more often than devices, so the server sends only what somebody follows. */
  follow(follower: Follower): () => void {
    this.followers.add(follower);
    this.resubscribe();
    return () => {
      this.followers.delete(follower);
      this.resubscribe();
    };
  }

  close(): void {
    this.closed = true;
    this.cancelRetry?.();
    this.stopWatching();
    if (this.client) hangUp(this.client);
  }

  private wantedMask(): number {
    const facilities = [...this.followers].flatMap((follower) => follower.facilities);
    return facilities.reduce((mask, facility) => mask | FACILITY_BITS[facility], 0);
  }

  private resubscribe(): void {
    const mask = this.wantedMask();
    if (this.closed || this.subscribed === undefined || this.subscribed === mask) return;
    this.subscribed = mask;
    // It fails only with the connection, and the next one subscribes anew.
    this.client?._subscribe(mask).catch(() => {});
  }

  private async connect(): Promise<PulseAudio | null> {
    if (this.closed) return null;
    const paths = socketPaths(process.env);
    const wasAway = this.sockets !== undefined;
    // Watched first, so that a server which starts during the attempt is not missed.
    this.sockets ??= new CreationWatch(() => this.tryAgain());
    for (const path of paths) this.sockets.follow(path);
    for (const path of paths.filter((candidate) => existsSync(candidate))) {
      const client = await this.connectTo(path);
      if (!client) continue;
      this.stopWatching();
      // One holder's tick may have found it, and those without ticks must hear of that.
      if (wasAway) this.changed();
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
    client.on('event', ({ facility }: { facility: Facility }) => {
      for (const { facilities, changed } of this.followers) if (facilities.includes(facility)) changed();
    });
    keepPropertiesFlat(client);
    // After a packet that it cannot parse, the library reports an error but keeps the socket and its requests open.
    client.on('error', () => hangUp(client));
    const mask = this.wantedMask();
    try {
      await client.connect();
      await client._subscribe(mask);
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
      this.client = this.connection = this.subscribed = undefined;
      this.tryAgain();
    });
    this.subscribed = mask;
    // For a follower that came while it connected.
    this.resubscribe();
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

/** A stream's or device's properties by their full names, such as `application.name`. */
export type PulseProperties = ReadonlyMap<string, string>;

type Packet = Awaited<ReturnType<PulseAudio['_invoke']>>;

const PA_TAG_PROPLIST = 'P'.charCodeAt(0);

function readProperties(packet: Packet): PulseProperties {
  if (packet.body[packet.i++] !== PA_TAG_PROPLIST) throw new Error('the sound server sent a malformed reply');
  const properties = new Map<string, string>();
  for (let name = packet.getString(); name !== null; name = packet.getString()) {
    // The value's length, which the value repeats.
    packet.getUInt32();
    properties.set(name, packet.getArbitrary().toString().replace(/\0$/, ''));
  }
  return properties;
}

/**
 * The library makes nested objects of dotted names. Any program can name its stream's properties, and one called
 * `__proto__.x` or `constructor.keys` would then change every object in this process.
 */
function keepPropertiesFlat(client: PulseAudio): void {
  const invoke = client._invoke.bind(client);
  client._invoke = async (command) => {
    const packet = await invoke(command);
    return Object.assign(packet, { getProps: () => readProperties(packet) });
  };
}

export type { PulseServer };

const holdShared = sharedResource((system, changed) => new PulseServer(system.time, changed));

/** `changed` is called when the server comes or goes, and when something of `facilities` changes. */
export function holdPulseServer(
  system: System,
  facilities: readonly Facility[],
  changed: () => void,
): Hold<PulseServer> {
  const { resource, release } = holdShared(system, changed);
  const unfollow = resource.follow({ facilities, changed });
  return {
    resource,
    release() {
      release();
      unfollow();
    },
  };
}
