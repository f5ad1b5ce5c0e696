import type { Message, MessageBus } from 'dbus-native';
import { matches, matchRule, type SignalMatch } from './signal-match';

/** An interface of an object on the bus. */
export interface Remote {
  destination: string;
  /** The unique name behind a well-known `destination`. Signals carry only that. */
  owner?: string;
  path: string;
  interface: string;
  /** How long a call waits for its reply. The default is D-Bus's usual 25 s. */
  timeoutMs?: number;
  /** Whether a call may start the service. By default it does not. */
  autoStart?: boolean;
  /** Whether polkit may ask the user for a password. */
  isInteractive?: boolean;
}

export const DAEMON: Remote = {
  destination: 'org.freedesktop.DBus',
  path: '/org/freedesktop/DBus',
  interface: 'org.freedesktop.DBus',
};
export const PROPERTIES = 'org.freedesktop.DBus.Properties';

const NO_AUTO_START = 2;
const ALLOW_INTERACTIVE_AUTHORIZATION = 4;
const CALL_TIMEOUT_MS = 25_000;

interface Listener {
  match: SignalMatch;
  onSignal(body: unknown[], member: string): void;
}

/**
 * One user's hold on a shared connection. Closing it takes back that user's subscriptions, names and objects.
 * Calls and signals are addressed directly, without introspection, which many programs get wrong.
 */
export class Bus {
  private readonly listeners = new Set<Listener>();
  private readonly atClose: (() => void)[] = [];
  private isClosed = false;

  constructor(private readonly raw: MessageBus) {
    const dispatch = (message: Message): void => {
      for (const { match, onSignal } of Array.from(this.listeners)) {
        if (matches(match, message)) onSignal(message.body ?? [], message.member ?? '');
      }
    };
    raw.connection.on('message', dispatch);
    this.onClose(() => raw.connection.off('message', dispatch));
  }

  /** The bus has died, or this hold was let go. */
  onClose(listener: () => void): void {
    if (this.isClosed) listener();
    else this.atClose.push(listener);
  }

  close(): void {
    for (const listener of this.listeners) this.unsubscribe(listener);
    this.isClosed = true;
    for (const listener of this.atClose.splice(0)) listener();
  }

  async call(remote: Remote, member: string, signature = '', ...body: unknown[]): Promise<unknown> {
    if (this.isClosed) throw new Error('the connection to D-Bus is closed');
    const { owner: _, timeoutMs = CALL_TIMEOUT_MS, autoStart, isInteractive, ...target } = remote;
    const flags = (autoStart ? 0 : NO_AUTO_START) | (isInteractive ? ALLOW_INTERACTIVE_AUTHORIZATION : 0);
    const message = { ...target, member, flags, ...(signature && { signature, body }) };
    return this.raw.invoke<unknown>(message, { timeout: timeoutMs });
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

  /** Takes a name, or a place in the queue for it. */
  async requestName(name: string): Promise<void> {
    const request = this.call(DAEMON, 'RequestName', 'su', name, 0);
    if (!this.isClosed) this.onClose(() => this.raw.releaseName(name, () => {}));
    await request;
  }

  async serve(path: string, definition: Parameters<MessageBus['export']>[1]): Promise<void> {
    const registration = await this.raw.export(path, definition);
    this.onClose(() => void registration.remove());
  }

  /** The bus sends only what matches, so the rest of its traffic never wakes us. */
  subscribe(match: SignalMatch, onSignal: Listener['onSignal']): () => void {
    const listener = { match, onSignal };
    this.listeners.add(listener);
    this.tell(DAEMON, 'AddMatch', 's', matchRule(match));
    return () => this.unsubscribe(listener);
  }

  /** All signals of one interface of one object, or those whose first argument is `about`. */
  listen(from: Remote, onSignal: (member: string, body: unknown[]) => void, about?: string): () => void {
    const match = { sender: from.owner ?? from.destination, path: from.path, interface: from.interface };
    return this.subscribe({ ...match, ...(about && { arg0: about }) }, (body, member) =>
      onSignal(member, body),
    );
  }

  /** The new owner is empty when the name has none. */
  onOwnerChange(name: string, onChange: (owner: string) => void): () => void {
    return this.subscribe({ ...OWNER_CHANGES, arg0: name }, (body) => onChange(String(body[2])));
  }

  /** Like `onOwnerChange`, and tells of the present owner first. */
  followOwner(name: string, onOwner: (owner: string) => void): () => void {
    let wantsReply = true;
    const stop = this.onOwnerChange(name, (owner) => {
      // A signal that came after the reply can still be handled before it.
      wantsReply = false;
      onOwner(owner);
    });
    void this.owner(name).then((owner = '') => wantsReply && !this.isClosed && onOwner(owner));
    return () => {
      wantsReply = false;
      stop();
    };
  }

  private unsubscribe(listener: Listener): void {
    if (this.listeners.delete(listener)) this.tell(DAEMON, 'RemoveMatch', 's', matchRule(listener.match));
  }
}

export const OWNER_CHANGES: SignalMatch = {
  sender: DAEMON.destination,
  interface: DAEMON.interface,
  member: 'NameOwnerChanged',
};

export function propertiesOf(remote: Remote): Remote {
  return { ...remote, interface: PROPERTIES };
}
