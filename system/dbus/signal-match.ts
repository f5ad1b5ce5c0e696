import type { Message } from 'dbus-native';

const SIGNAL = 4;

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
}

export function matchRule(match: SignalMatch): string {
  const conditions = Object.entries(match).map(([key, value]) => `${key}='${value}'`);
  return ["type='signal'", ...conditions].join();
}

export function matches(match: SignalMatch, message: Message): boolean {
  const { sender, path = message.path, member = message.member, arg0, arg0namespace } = match;
  if (message.type !== SIGNAL || message.sender !== sender || message.interface !== match.interface)
    return false;
  if (message.path !== path || message.member !== member) return false;
  const first: unknown = message.body?.[0];
  if (arg0 !== undefined) return first === arg0;
  return (
    arg0namespace === undefined || (typeof first === 'string' && `${first}.`.startsWith(`${arg0namespace}.`))
  );
}
