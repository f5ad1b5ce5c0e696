import { andThen } from '../../system/soon';
import type { Collector } from '../collector';
import { absent, ok } from '../reading';
import { parseDiskstats, ThroughputMeter, type Throughput } from './throughput';

/** Whole drives. A partition, or a device of RAID, LVM or LUKS, would count the same bytes again. */
const DRIVE_LINE = /^ *\d+ +\d+ ((sd|hd|vd|xvd|dasd)[a-z]+|nvme\d+n\d+|mmcblk\d+|sr\d+|pmem\d+) .*/gm;

const drivesIn = (diskstats: string): string => diskstats.match(DRIVE_LINE)?.join('\n') ?? '';

/** What all drives together have read and written since boot. */
export function driveBytes(diskstats: string): [number, number] | undefined {
  const drives = [...new Set(parseDiskstats(drivesIn(diskstats)).values())];
  const sum = (field: 'read' | 'written'): number => drives.reduce((total, each) => total + each[field], 0);
  return drives.length > 0 ? [sum('read'), sum('written')] : undefined;
}

/** The traffic of all drives together. It reads only the kernel's counters, so it wakes no drive. */
export const diskTraffic: Collector<Throughput> = ({ files, time }) => {
  const meter = new ThroughputMeter();
  return {
    read: () =>
      andThen(files.readSoon('/proc/diskstats'), (text) => {
        meter.sample(drivesIn(text ?? ''), time.monotonic());
        const drives = meter.devices.filter((name) => !name.includes(':')).map((name) => [name]);
        return drives.length > 0 ? ok(meter.sumOf(drives)) : absent('no drive in /proc/diskstats');
      }),
  };
};
