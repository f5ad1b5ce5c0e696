import type { Message } from 'dbus-native';

const TYPES = { method_call: 1, signal: 4 };

/** Which signals are wanted. The keys are those of D-Bus's match rules. */
export interface SignalMatch {
  /** A unique name, or the bus's own. */
  sender: string;
  interface: string;
  path?: string;
  member?: string;
  arg0?: string;
  /** The first argument is this name or one below it. */
  arg0namespace?: string;
  /**
   * Asks for messages between `sender` and other programs: the calls that it gets, or the signals that it sends to
   * one of them. Only dbus-daemon allows that, and only on the session bus. It is no key of a match rule.
   */
  overhear?: keyof typeof TYPES;
}

export function matchRule({ sender, overhear, ...rest }: SignalMatch): string {
  const conditions = {
    type: overhear ?? 'signal',
    [overhear === 'method_call' ? 'destination' : 'sender']: sender,
    ...rest,
    ...(overhear && { eavesdrop: true }),
  };
  return Object.entries(conditions)
    .map(([key, value]) => `${key}='${value}'`)
    .join();
}

export function matches(match: SignalMatch, message: Message): boolean {
  const { sender, path = message.path, member = message.member, arg0, arg0namespace } = match;
  if (message.type !== TYPES[match.overhear ?? 'signal'] || message.interface !== match.interface)
    return false;
  if (message.type === TYPES.signal && message.sender !== sender) return false;
  if (message.path !== path || message.member !== member) return false;
  const first: unknown = message.body?.[0];
  if (arg0 !== undefined) return first === arg0;
  return (
    arg0namespace === undefined || (typeof first === 'string' && `${first}.`.startsWith(`${arg0namespace}.`))
  );
}
