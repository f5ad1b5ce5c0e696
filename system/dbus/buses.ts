import { warn } from '../warn';
import { sessionSocket, systemSocket } from './address';
import type { Bus } from './bus';
import type { Connection } from './stay-connected';

const CONNECT_TIMEOUT_MS = 3000;

/** A bus whose one connection the whole process shares. It is opened for the first user and closed after the last. */
export interface SharedBus {
  /**
   * Gives `onBus` a hold on each connection, and `undefined` when there turns out to be no bus or it is lost.
   * The first call comes soon, never at once. Returns a function that lets go.
   */
  follow(onBus: (bus: Bus | undefined) => void): () => void;
  /** Holds the connection while `task` runs. Rejects if there is no bus. */
  use<Result>(task: (bus: Bus) => Promise<Result>): Promise<Result>;
}

export interface Buses {
  session: SharedBus;
  system: SharedBus;
}

type User = (connection: Connection | undefined) => void;

interface Line {
  users: Set<User>;
  /** Unset until the first try has ended. */
  latest?: { connection: Connection | undefined };
  stop?: () => void;
}

/** By socket. */
const lines = new Map<string, Line>();

function openLine(socket: string): Line {
  const line: Line = { users: new Set() };
  lines.set(socket, line);
  const report: User = (connection) => {
    line.latest = { connection };
    for (const user of Array.from(line.users)) user(connection);
  };
  import('./stay-connected')
    .then(({ stayConnected }) => {
      if (line.users.size > 0) line.stop = stayConnected(socket, report);
    })
    // As when Lintel was upgraded under a running bar.
    .catch((error: Error) => {
      warn(`cannot load the D-Bus client: ${error.message.split('\n')[0]}`);
      report(undefined);
    });
  return line;
}

function follow(socket: string | undefined, onBus: (bus: Bus | undefined) => void): () => void {
  const line: Line =
    socket === undefined
      ? { users: new Set(), latest: { connection: undefined } }
      : (lines.get(socket) ?? openLine(socket));
  let told: Line['latest'];
  let bus: Bus | undefined;
  const user: User = (connection) => {
    if (!line.users.has(user) || (told && told.connection === connection)) return;
    told = { connection };
    bus?.close();
    bus = connection?.();
    onBus(bus);
  };
  line.users.add(user);
  queueMicrotask(() => line.latest && user(line.latest.connection));
  return () => {
    if (!line.users.delete(user)) return;
    bus?.close();
    if (line.users.size > 0 || socket === undefined) return;
    lines.delete(socket);
    line.stop?.();
  };
}

function sharedBus(kind: keyof Buses, socket: () => string | undefined): SharedBus {
  return {
    follow: (onBus) => follow(socket(), onBus),
    async use(task) {
      let letGo: (() => void) | undefined;
      let timer: NodeJS.Timeout | undefined;
      try {
        const bus = await new Promise<Bus | undefined>((resolve, reject) => {
          timer = setTimeout(() => reject(new Error(`the ${kind} bus does not answer`)), CONNECT_TIMEOUT_MS);
          letGo = follow(socket(), resolve);
        }).finally(() => clearTimeout(timer));
        if (!bus) throw new Error(`there is no D-Bus ${kind} bus`);
        return await task(bus);
      } finally {
        letGo?.();
      }
    },
  };
}

/** Opens and loads nothing yet. However often it is called, the process has one connection to each bus. */
export function openBuses(env: NodeJS.ProcessEnv, sysroot?: string): Buses {
  return {
    session: sharedBus('session', () => sessionSocket(env)),
    system: sharedBus('system', () => systemSocket(env, sysroot)),
  };
}
