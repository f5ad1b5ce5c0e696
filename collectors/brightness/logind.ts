import type { SharedBus } from '../../system/dbus/buses';

const SESSION = {
  destination: 'org.freedesktop.login1',
  // The caller's session, or the user's graphical one when Lintel runs as a user service.
  path: '/org/freedesktop/login1/session/auto',
  interface: 'org.freedesktop.login1.Session',
  timeoutMs: 3000,
  autoStart: true,
};

/** Asks logind, which lets the user at the seat set a brightness that only root may write. */
export async function setThroughLogind(
  systemBus: SharedBus,
  subsystem: string,
  device: string,
  level: number,
): Promise<void> {
  try {
    await systemBus.use((bus) => bus.call(SESSION, 'SetBrightness', 'ssu', subsystem, device, level));
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw new Error(`${device} is not writable, and logind did not set it: ${reason}`, { cause });
  }
}
