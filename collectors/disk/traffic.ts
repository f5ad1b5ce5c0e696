import { andThen } from '../../system/soon';
import type { Collector } from '../collector';
import { absent, ok } from '../reading';
import { ThroughputMeter, type Throughput } from './throughput';

/** Whole drives. A partition, or a device of RAID, LVM or LUKS, would count the same bytes again. */
const DRIVE = /^((sd|hd|vd|xvd|dasd)[a-z]+|nvme\d+n\d+|mmcblk\d+|sr\d+|pmem\d+)$/;

/** The traffic of all drives together. It reads only the kernel's counters, so it wakes no drive. */
export const diskTraffic: Collector<Throughput> = ({ files, time }) => {
  const meter = new ThroughputMeter();
  return {
    read: () =>
      andThen(files.readSoon('/proc/diskstats'), (text) => {
        meter.sample(text ?? '', time.monotonic());
        const drives = meter.devices.filter((name) => DRIVE.test(name)).map((name) => [name]);
        return drives.length > 0 ? ok(meter.sumOf(drives)) : absent('no drive in /proc/diskstats');
      }),
  };
};
