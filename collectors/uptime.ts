import type { Collector } from './collector';
import { absent, ok } from './reading';

export interface UptimeValue {
  /** Time in suspend counts too. */
  seconds: number;
  /** In milliseconds since the epoch. */
  startTime: number;
  kernel: string | null;
}

export const uptime: Collector<UptimeValue> = ({ files, time }) => ({
  read() {
    const text = files.readNow('/proc/uptime');
    if (text === null) return absent('no /proc/uptime');
    if (!/^\d{1,12}(\.\d+)?\s/.test(`${text} `)) throw new Error('/proc/uptime does not start with a number');
    const seconds = parseFloat(text);
    return ok({
      seconds,
      startTime: Math.round(time.now() / 1000 - seconds) * 1000,
      kernel: files.readNow('/proc/sys/kernel/osrelease')?.trim() ?? null,
    });
  },
});
