export interface Throughput {
  readBytesPerSecond: number | null;
  writeBytesPerSecond: number | null;
}

/** Bytes since boot, under both a device's `major:minor` and its name. */
type Counters = Map<string, { read: number; written: number }>;

/** Whatever the device's own sector size. */
const SECTOR_BYTES = 512;
/** A refresh just after a tick keeps the tick's rates. */
const MIN_WINDOW_MS = 200;

export function parseDiskstats(text: string): Counters {
  const counters: Counters = new Map();
  const lines = text.matchAll(/^ *(\d+) +(\d+) (\S+) \d+ \d+ (\d{1,20}) \d+ \d+ \d+ (\d{1,20})/gm);
  for (const [, major, minor, name = '', read, written] of lines) {
    const bytes = { read: Number(read) * SECTOR_BYTES, written: Number(written) * SECTOR_BYTES };
    counters.set(`${major}:${minor}`, bytes).set(name, bytes);
  }
  return counters;
}

/** The rates of block devices between the last two samples of `/proc/diskstats`. */
export class ThroughputMeter {
  private before: { counters: Counters; atMs: number } | undefined;
  private after: typeof this.before;

  sample(diskstats: string, atMs: number): void {
    if (this.after && atMs - this.after.atMs < MIN_WINDOW_MS) return;
    this.before = this.after;
    this.after = { counters: parseDiskstats(diskstats), atMs };
  }

  /** The names, and the `major:minor` numbers, of the devices in the last sample. */
  get devices(): string[] {
    return [...(this.after?.counters.keys() ?? [])];
  }

  /** Of those devices whose rates are known. */
  sumOf(devices: string[][]): Throughput {
    const sum = (field: keyof Throughput): number | null => {
      const rates = devices.flatMap((names) => this.of(names)[field] ?? []);
      return rates.length > 0 ? rates.reduce((a, b) => a + b) : null;
    };
    return { readBytesPerSecond: sum('readBytesPerSecond'), writeBytesPerSecond: sum('writeBytesPerSecond') };
  }

  /** Takes the names that one device may go by. */
  of(names: string[]): Throughput {
    const { before, after } = this;
    const name = names.find((each) => after?.counters.has(each)) ?? '';
    const rate = (field: 'read' | 'written'): number | null => {
      if (!before || !after) return null;
      const bytes = (after.counters.get(name)?.[field] ?? NaN) - (before.counters.get(name)?.[field] ?? NaN);
      // Counters start again when a device is plugged back in.
      return bytes >= 0 ? (bytes * 1000) / (after.atMs - before.atMs) : null;
    };
    return { readBytesPerSecond: rate('read'), writeBytesPerSecond: rate('written') };
  }
}
