import { systemBus } from 'dbus-native';

const TIMEOUT_MS = 3000;

/** Asks logind, which lets the user at the seat set a brightness that only root may write. */
export async function setThroughLogind(subsystem: string, device: string, level: number): Promise<void> {
  const bus = systemBus();
  try {
    await new Promise((resolve, reject) => {
      bus.connection.on('error', reject);
      const call = {
        destination: 'org.freedesktop.login1',
        // The caller's session, or the user's graphical one when Lintel runs as a user service.
        path: '/org/freedesktop/login1/session/auto',
        interface: 'org.freedesktop.login1.Session',
        member: 'SetBrightness',
        signature: 'ssu',
        body: [subsystem, device, level],
      };
      bus.invoke(call, { timeout: TIMEOUT_MS }).then(resolve, reject);
    });
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new Error(`${device} is not writable, and logind did not set it: ${reason}`, { cause });
  } finally {
    bus.connection.stream.destroy();
  }
}
