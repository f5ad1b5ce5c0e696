import { execFileSync } from 'node:child_process';
import { processes } from '../../collectors/processes';
import { processMemory } from '../../collectors/processes/memory';
import { absent, ok } from '../../collectors/reading';
import { CollectorService } from '../../collectors/service';
import { SteppedTime } from '../../collectors/testing/stepped-time';

export const GIB = 2 ** 30;
const PAGE_BYTES = Number(execFileSync('getconf', ['PAGESIZE']));

const pssOf = ({ bytes, sharers = 1 }) => bytes / sharers;

/** A machine whose processes do as a test says, behind the real collector service, on a stepped clock. */
export class Machine {
  time = new SteppedTime();
  /** `processes` counts the scans of all, and `stats` and `clocks` what is asked of single ones. */
  reads = { cpu: 0, processes: 0, stats: 0, clocks: 0, battery: 0, disk: 0 };
  /** The PIDs whose `smaps_rollup` has been asked for. */
  measured = [];
  battery;
  gpu;
  stalled = [1, 0, 2];
  fans = [];
  private drive = { writes: 0, bytes: 0, since: 0 };
  swap = { swapTotalBytes: 0, swapUsedBytes: 0 };
  /** By the sensor's file. */
  celsius: Record<string, number> = { temp1_input: 50 };
  mounts = [];
  interfaces = [];
  service;
  /** Work that belongs to no process, such as interrupts. */
  hiddenSeconds = 0;
  lastPid = 0;
  private living = new Map();
  private endedWork = 0;

  constructor(private cores = 4) {
    const counted = (name, read) => () => ({ read: () => (this.reads[name]++, read()) });
    let last = { at: -1, work: 0, percent: 0 };
    this.service = new CollectorService({ time: this.time, ...this.kernel } as any, {
      cpu: counted('cpu', () => {
        const [at, work] = [this.seconds, this.allWork];
        if (at > last.at) last = { at, work, percent: (100 * (work - last.work)) / (at - last.at) / cores };
        const { percent } = last;
        return ok({ percent, cores: Array.from({ length: this.cores }, (_, id) => ({ id, percent })) });
      }),
      memory: () => ({
        read: () => {
          const usedBytes = this.alive.reduce((sum, each) => sum + pssOf(each), GIB);
          return ok({ totalBytes: 16 * GIB, usedBytes, availableBytes: 16 * GIB - usedBytes, ...this.swap });
        },
      }),
      network: () => ({ read: () => ok({ interfaces: this.interfaces, primary: null }) }),
      battery: counted('battery', () => (this.battery ? ok({ ...this.battery }) : absent('no battery'))),
      disk_traffic: () => {
        let [bytes, at] = [0, -1];
        return {
          read: () => {
            const rate = (this.bytesOf(this.drive) - bytes) / (this.seconds - at) || 0;
            [bytes, at] = [this.bytesOf(this.drive), this.seconds];
            return ok({ readBytesPerSecond: 1000, writeBytesPerSecond: 2000 + rate });
          },
        };
      },
      temperature: (_system, { path = 'temp1_input' }) => ({
        read: () => (path in this.celsius ? ok({ celsius: this.celsius[path], path }) : absent(`no ${path}`)),
      }),
      gpu: () => ({ read: () => (this.gpu ? ok({ ...this.gpu }) : absent('no card')) }),
      pressure: () => ({ read: () => ok({ percents: this.stalled }) }),
      sensors: () => ({ read: () => ok({ fans: this.fans, temperatures: [] }) }),
      disk: counted('disk', () => ok({ mounts: this.mounts })),
      processes,
      process_memory: processMemory,
    });
  }

  /** `burn(cores)` sets how hard it works from now on. Of `memory`, see `pssOf` and `fileOf`. */
  start(
    name,
    { cores = 0, bytes = 0, parent = undefined, sessionId = 1, isOfKernel = false, ...memory } = {},
  ) {
    const process = {
      ...memory,
      name,
      bytes,
      parent,
      sessionId,
      isOfKernel,
      cores,
      pid: ++this.lastPid,
      startSeconds: this.seconds,
      since: this.seconds,
      work: 0,
      childrenWork: 0,
      io: { writes: 0, bytes: 0, since: 0 },
      write: (bytesPerSecond) => this.setWrites(process.io, bytesPerSecond),
      burn: (cores) =>
        void Object.assign(process, { work: this.workOf(process), since: this.seconds, cores }),
      end: () => {
        process.burn(0);
        if (!this.living.delete(process.pid)) return;
        this.endedWork += process.work;
        if (parent) parent.io.bytes += this.bytesOf(process.io);
        if (parent) parent.childrenWork += process.work + process.childrenWork;
      },
    };
    this.living.set(process.pid, process);
    return process;
  }

  /** Sets the bytes a second that reach the drive, whoever wrote them. */
  flush(bytesPerSecond) {
    this.setWrites(this.drive, bytesPerSecond);
  }

  private setWrites(counter, writes) {
    Object.assign(counter, { bytes: this.bytesOf(counter), since: this.seconds, writes });
  }

  private bytesOf({ bytes, writes, since }) {
    return Math.round(bytes + writes * (this.seconds - since));
  }

  private get seconds() {
    return this.time.monotonic() / 1000;
  }

  private get alive() {
    return [...this.living.values()];
  }

  private get allWork() {
    return this.alive.reduce((sum, each) => sum + this.workOf(each), this.endedWork + this.hiddenSeconds);
  }

  private workOf({ work, cores, since }) {
    return work + cores * (this.seconds - since);
  }

  /** As much of a kernel as the real collector of processes needs. */
  private get kernel() {
    const find = (pid) => this.living.get(pid);
    const read = (path) => {
      const [, , pid, name] = path.split('/');
      if (name === 'smaps_rollup') this.measured.push(Number(pid));
      else if (name !== 'statm') this.reads.stats++;
      return find(Number(pid)) ? this.fileOf(find(Number(pid)), name) : null;
    };
    return {
      processClock: (pid) => (this.reads.clocks++, find(pid) ? this.clockOf(find(pid)) : null),
      files: {
        readNow: (path) =>
          path === '/proc/uptime'
            ? `${this.seconds.toFixed(2)} ${(this.seconds * this.cores - this.allWork).toFixed(2)}`
            : read(path),
        readSoon: (path) =>
          path === '/proc/diskstats'
            ? `8 0 sda 0 0 0 0 0 0 ${Math.round(this.bytesOf(this.drive) / 512)}`
            : `0 0 0 1/1 ${this.lastPid}`,
        list: async () => (this.reads.processes++, [...this.living.keys()].map(String)),
        read: async (path) => read(path),
      },
    };
  }

  /** Taking memory and waiting for a child both take a little time. */
  private clockOf(process) {
    return (
      Math.round((this.workOf(process) + process.childrenWork) * 1e9) +
      process.bytes +
      this.bytesOf(process.io) +
      process.startSeconds
    );
  }

  private fileOf(process, name) {
    if (name === 'stat') return this.statOf(process);
    if (name === 'statm') return `0 0 ${(process.fileBytes ?? 0) / PAGE_BYTES}`;
    if (process.isOthers) throw new Error('EACCES');
    if (name === 'io') return `read_bytes: 0\nwrite_bytes: ${this.bytesOf(process.io)}`;
    if (process.isHung) return new Promise(() => {});
    const anonymous = process.bytes - (process.fileBytes ?? 0);
    return `Pss: ${Math.ceil(pssOf(process) / 1024)} kB\nAnonymous: ${Math.ceil(anonymous / 1024)} kB`;
  }

  private statOf(process) {
    const { pid, name, startSeconds, parent, bytes, sessionId, isOfKernel, childrenWork } = process;
    const [own, children, start] = [this.workOf(process), childrenWork, startSeconds].map((seconds) =>
      Math.round(seconds * 100),
    );
    const times = `${own} 0 ${children} 0 20 0 1 0 ${start}`;
    return `${pid} (${name}) S ${parent?.pid ?? 0} 1 ${sessionId} 0 -1 ${isOfKernel ? 0x200000 : process.isFork ? 0x40 : 0} 0 0 0 0 ${times} 0 ${bytes / PAGE_BYTES}`;
  }
}
