import { runtimeHome } from '../folders';

const SYSTEM_SOCKET = '/var/run/dbus/system_bus_socket';

/** The first Unix socket in a list of addresses. An abstract name starts with `\0`. */
function socketIn(addresses: string): string | undefined {
  const [, kind, escaped] = /(?:^|;)unix:(?:[^;]*,)?(path|abstract)=([^,;]+)/.exec(addresses) ?? [];
  if (!escaped) return undefined;
  const name = escaped.replace(/(%[\da-f]{2})+/gi, (bytes) =>
    Buffer.from(bytes.replaceAll('%', ''), 'hex').toString(),
  );
  return (kind === 'abstract' ? '\0' : '') + name;
}

export function sessionSocket(env: NodeJS.ProcessEnv): string | undefined {
  // Chromium sets the variable to `disabled:` where it was unset.
  const folder = runtimeHome(env);
  return socketIn(env.DBUS_SESSION_BUS_ADDRESS ?? '') ?? (folder && `${folder}/bus`);
}

/** A sysroot stands for another machine, whose devices and power this machine's system bus knows nothing of. */
export function systemSocket(env: NodeJS.ProcessEnv, sysroot: string | undefined): string | undefined {
  if (env.DBUS_SYSTEM_BUS_ADDRESS) return socketIn(env.DBUS_SYSTEM_BUS_ADDRESS);
  return sysroot ? undefined : SYSTEM_SOCKET;
}
