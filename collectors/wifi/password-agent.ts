import { defineInterface, type InterfaceDefinition } from 'dbus-native';
import type { Bus } from '../../system/dbus/bus';
import type { Peer } from '../bus/peer';

/** How a service asks a program for a password. */
export interface AgentProtocol {
  path: string;
  interface: string;
  method: string;
  in: Record<string, string>;
  out: Record<string, string>;
  /** Gives the reply, or throws a `refusal`. */
  answer(request: Record<string, unknown>): unknown;
  register(): Promise<unknown>;
  unregister(): Promise<unknown>;
}

/** A service takes one agent from each program. */
const served = new Set<string>();

export function refusal(dbusName: string): Error {
  return Object.assign(new Error('Lintel has no such password'), { dbusName });
}

/** Answers the service, and nobody else on the bus, for as long as `task` runs. */
export async function withAgent(
  bus: Bus,
  { owner }: Peer,
  agent: AgentProtocol,
  task: () => Promise<unknown>,
): Promise<void> {
  if (served.has(owner)) throw new Error('another network is still being joined');
  const methods: InterfaceDefinition['methods'] = {
    [agent.method]: {
      in: agent.in,
      out: agent.out,
      handler(request: Record<string, unknown>, { sender }) {
        if (sender !== owner) throw refusal('org.freedesktop.DBus.Error.AccessDenied');
        return agent.answer(request);
      },
    },
  };
  served.add(owner);
  try {
    await bus.serve(agent.path, defineInterface({ name: agent.interface, methods }));
    await agent.register();
    // A service that has gone has no agent left to take back.
    await task().finally(() => agent.unregister().catch(() => {}));
  } finally {
    served.delete(owner);
  }
}
