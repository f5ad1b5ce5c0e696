import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { Variant } from 'dbus-native';
import type { Bus } from '../../system/dbus/bus';
import { openBuses } from '../../system/dbus/buses';
import type { Session } from './session';
import { until } from './until';

const MOCK = 'org.freedesktop.DBus.Mock';

/** A python3-dbusmock service on a session's own system bus, which must be running. */
export class MockService {
  private constructor(
    readonly process: ChildProcess,
    private readonly name: string,
    private readonly bus: Bus,
  ) {}

  /** `args` are dbusmock's: a template, or a name, path and interface. */
  static async start(session: Session, name: string, args: string[]): Promise<MockService> {
    // Debian's own Python, which has the module, whatever is first on PATH.
    const child = session.spawn('/usr/bin/python3', ['-m', 'dbusmock', '--system', ...args]);
    const bus = await new Promise<Bus>((held) => {
      const letGo = openBuses(session.env).system.follow((found) => found && held(found));
      child.once('exit', letGo);
    });
    await until(name, () => bus.owner(name));
    return new MockService(child, name, bus);
  }

  call(path: string, method: string, signature = '', ...body: unknown[]): Promise<any> {
    const dot = method.lastIndexOf('.');
    const remote = { destination: this.name, path, interface: dot < 0 ? MOCK : method.slice(0, dot) };
    return this.bus.call(remote, method.slice(dot + 1), signature, ...body);
  }

  /** Changes properties, each given as its signature and value, and announces that. */
  update(path: string, iface: string, properties: Record<string, [string, unknown]>): Promise<void> {
    return this.call(path, 'UpdateProperties', 'sa{sv}', iface, variants(properties));
  }

  /** Adds a method without arguments, or replaces one. `code` is Python. */
  define(path: string, iface: string, method: string, code: string, returns = ''): Promise<void> {
    return this.call(path, 'AddMethod', 'sssss', iface, method, '', returns, code);
  }

  /** The methods that were called on an object, each with its arguments. */
  async calls(path: string): Promise<unknown[][]> {
    return (await this.call(path, 'GetCalls')).map(([, method, args]: any[]) => [method, ...args]);
  }

  async stop(): Promise<void> {
    this.process.kill('SIGKILL');
    await once(this.process, 'exit');
  }
}

export function variants(properties: Record<string, [string, unknown]>): Record<string, Variant> {
  return Object.fromEntries(Object.entries(properties).map(([name, typed]) => [name, new Variant(...typed)]));
}
