import { messageType, type Message, type MessageBus } from 'dbus-native';
import { openSessionBus } from './open';

/** An interface of an object on the bus. */
export interface Remote {
  destination: string;
  /** The unique name behind a well-known `destination`. Signals carry only that. */
  owner?: string;
  path: string;
  interface: string;
}

export const DAEMON: Remote = {
  destination: 'org.freedesktop.DBus',
  path: '/org/freedesktop/DBus',
  interface: 'org.freedesktop.DBus',
};

const NO_AUTO_START = 2;
const CALL_TIMEOUT_MS = 25_000;

interface Listener {
  from: Remote;
  /** The signal's first argument, if only one is of interest. */
  about: string | undefined;
  onSignal(member: string, body: unknown[]): void;
}

/** The session bus, with calls and signals addressed directly: no introspection, which many items get wrong. */
export class Bus {
  private readonly listeners = new Set<Listener>();

  private constructor(readonly raw: MessageBus) {
    raw.connection.on('message', (message) => this.dispatch(message));
  }

  /** Undefined when there is no session bus. */
  static connect(env: NodeJS.ProcessEnv): Promise<Bus | undefined> {
    return new Promise((resolve) => {
      const raw = openSessionBus(env);
      if (!raw) return resolve(undefined);
      raw.connection.on('connect', () => resolve(new Bus(raw)));
      raw.connection.on('error', () => resolve(undefined));
      raw.connection.on('close', () => resolve(undefined));
    });
  }

  /** The bus has died, or the connection was closed. */
  onClose(listener: () => void): void {
    this.raw.connection.once('close', listener);
  }

  close(): void {
    // Not `end`, which would wait for a frozen bus.
    this.raw.connection.stream.destroy();
  }

  async call(remote: Remote, member: string, signature = '', ...body: unknown[]): Promise<unknown> {
    const { owner: _, ...target } = remote;
    const message = { ...target, member, flags: NO_AUTO_START, ...(signature && { signature, body }) };
    return this.raw.invoke<unknown>(message, { timeout: CALL_TIMEOUT_MS });
  }

  /** A call whose failure leaves nothing to do: the other side has gone, or lacks the method. */
  tell(remote: Remote, member: string, signature = '', ...body: unknown[]): void {
    this.call(remote, member, signature, ...body).catch(() => {});
  }

  property(remote: Remote, name: string): Promise<unknown> {
    return this.call(propertiesOf(remote), 'Get', 'ss', remote.interface, name);
  }

  /** The unique name behind a bus name. */
  async owner(name: string): Promise<string | undefined> {
    return this.call(DAEMON, 'GetNameOwner', 's', name).then(String, () => undefined);
  }

  /** The match rule is narrow, so that the rest of the session's traffic never wakes us. */
  listen(from: Remote, onSignal: Listener['onSignal'], about?: string): () => void {
    const listener = { from, onSignal, about };
    const source = `type='signal',sender='${senderOf(from)}',path='${from.path}',interface='${from.interface}'`;
    const rule = about ? `${source},arg0='${about}'` : source;
    this.listeners.add(listener);
    this.tell(DAEMON, 'AddMatch', 's', rule);
    return () => {
      if (this.listeners.delete(listener)) this.tell(DAEMON, 'RemoveMatch', 's', rule);
    };
  }

  /** The new owner is empty when the name has none. */
  onOwnerChange(name: string, onChange: (owner: string) => void): () => void {
    return this.listen(
      DAEMON,
      (member, body) => {
        if (member === 'NameOwnerChanged') onChange(String(body[2]));
      },
      name,
    );
  }

  private dispatch({ type, sender, path, interface: name, member = '', body = [] }: Message): void {
    if (type !== messageType.signal) return;
    for (const { from, about, onSignal } of Array.from(this.listeners)) {
      const matches = senderOf(from) === sender && from.path === path && from.interface === name;
      if (matches && (about === undefined || about === body[0])) onSignal(member, body);
    }
  }
}

function senderOf({ owner, destination }: Remote): string {
  return owner ?? destination;
}

export function propertiesOf(remote: Remote): Remote {
  return { ...remote, interface: 'org.freedesktop.DBus.Properties' };
}
