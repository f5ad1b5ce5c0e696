import { openBuses, type Buses } from './dbus/buses';
import { openFiles, type Files } from './files';
import { openNetlink, type OpenNetlink } from './netlink';
import { processClock, type ProcessClock } from './process-clock';
import { realTime, type Time } from './time';

/** The port through which collectors reach the kernel and D-Bus. */
export interface System {
  /** The folder that stands in for `/proc` and `/sys`, if any. */
  sysroot: string | undefined;
  files: Files;
  time: Time;
  /** Unset with a sysroot, whose processes are not the kernel's. */
  processClock?: ProcessClock;
  netlink: OpenNetlink;
  buses: Buses;
}

export function openSystem(sysroot?: string): System {
  return {
    sysroot,
    files: openFiles(sysroot),
    time: realTime,
    processClock: sysroot ? undefined : processClock,
    netlink: openNetlink,
    buses: openBuses(process.env, sysroot),
  };
}
