import * as v from 'valibot';
import { PROPERTIES, type Bus, type Remote } from '../../system/dbus/bus';

/** Shorter than the time after which a reading shows as stale, so that the error can name the service. */
const TIMEOUT_MS = 1500;

/** An interface of one of a service's objects. */
export type Target = Pick<Remote, 'path' | 'interface' | 'timeoutMs' | 'isInteractive'>;

/** One run of a service. Calls go to its unique name, so they never start it or reach its successor. */
export class Peer {
  constructor(
    private readonly bus: Bus,
    readonly name: string,
    readonly owner: string,
  ) {}

  async call(target: Target, member: string, signature = '', ...body: unknown[]): Promise<unknown> {
    const remote = { timeoutMs: TIMEOUT_MS, ...target, destination: this.owner };
    try {
      return await this.bus.call(remote, member, signature, ...body);
    } catch (cause) {
      const isTimeout = (cause as NodeJS.ErrnoException).code === 'ETIMEDOUT';
      throw isTimeout ? new Error(`${this.name} does not answer`, { cause }) : cause;
    }
  }

  /** All properties of an interface. In the schema, `v.fallback` lets a property be missing or of a wrong type. */
  async properties<Schema extends v.GenericSchema>(
    target: Target,
    schema: Schema,
  ): Promise<v.InferOutput<Schema>> {
    const all = await this.call({ ...target, interface: PROPERTIES }, 'GetAll', 's', target.interface);
    return this.check(schema, all);
  }

  async set(target: Target, property: string, signature: string, value: unknown): Promise<void> {
    const { Variant } = await import('dbus-native');
    const variant = new Variant(signature, value);
    await this.call({ ...target, interface: PROPERTIES }, 'Set', 'ssv', target.interface, property, variant);
  }

  /** Throws unless a reply fits the schema. */
  check<Schema extends v.GenericSchema>(schema: Schema, reply: unknown): v.InferOutput<Schema> {
    const { success, output, issues } = v.safeParse(schema, reply, { abortEarly: true });
    if (success) return output;
    throw new Error(`${this.name} sent no valid ${v.getDotPath(issues[0]) ?? 'reply'}`);
  }
}

/** The D-Bus name of the error with which a call was answered, if it was. */
export function errorName(error: unknown): string | undefined {
  return (error as { reply?: { errorName?: string } } | undefined)?.reply?.errorName;
}

/** For `catch`: puts a refusal by polkit in plain words. */
export function sayRefusal(cause: unknown): never {
  const isRefusal = /\.(AccessDenied|InteractiveAuthorizationRequired)$/.test(errorName(cause) ?? '');
  throw isRefusal ? new Error('the system (polkit) does not allow you to do that', { cause }) : cause;
}

/** Whether a call failed because the service has no such object, interface or method. */
export function isUnsupported(error: unknown): boolean {
  // GDBus says `InvalidArgs` when it is asked for the properties of an interface that it lacks.
  return /^org\.freedesktop\.DBus\.Error\.(Unknown|InvalidArgs)/.test(errorName(error) ?? '');
}
