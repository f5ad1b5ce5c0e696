import { absent, ok } from '../../collectors/reading';
import { CollectorService } from '../../collectors/service';
import { SteppedTime } from '../../collectors/testing/stepped-time';

export const GIB = 2 ** 30;

/** A machine whose processes do as a test says, behind the real collector service, on a stepped clock. */
export class Machine {
  time = new SteppedTime();
  reads = { cpu: 0, processes: 0, battery: 0, disk: 0 };
  battery;
  gpu;
  mounts = [];
  interfaces = [];
  service;
  private all = [];

  constructor(private cores = 4) {
    const counted = (name, read) => () => ({ read: () => (this.reads[name]++, read()) });
    let last = { at: -1, work: 0, percent: 0 };
    this.service = new CollectorService({ time: this.time } as any, {
      cpu: counted('cpu', () => {
        const [at, work] = [this.seconds, this.all.reduce((sum, process) => sum + this.workOf(process), 0)];
        if (at > last.at) last = { at, work, percent: (100 * (work - last.work)) / (at - last.at) / cores };
        const { percent } = last;
        return ok({ percent, cores: Array.from({ length: this.cores }, (_, id) => ({ id, percent })) });
      }),
      memory: () => ({
        read: () =>
          ok({ totalBytes: 16 * GIB, usedBytes: this.alive.reduce((sum, { bytes }) => sum + bytes, GIB) }),
      }),
      network: () => ({ read: () => ok({ interfaces: this.interfaces, primary: null }) }),
      battery: counted('battery', () => (this.battery ? ok({ ...this.battery }) : absent('no battery'))),
      disk_traffic: () => ({ read: () => ok({ readBytesPerSecond: 1000, writeBytesPerSecond: 2000 }) }),
      temperature: () => ({ read: () => ok({ celsius: 50 }) }),
      gpu: () => ({ read: () => (this.gpu ? ok({ ...this.gpu }) : absent('no card')) }),
      disk: counted('disk', () => ok({ mounts: this.mounts })),
      processes: counted('processes', () =>
        ok({ uptimeSeconds: this.seconds, processes: this.alive.map((process) => this.describe(process)) }),
      ),
    });
  }

  /** `burn(cores)` sets how hard it works from now on. */
  start(name, { cores = 0, bytes = 0, parent = undefined, sessionId = 1, isOfKernel = false } = {}) {
    const process = {
      name,
      bytes,
      parent,
      sessionId,
      isOfKernel,
      cores,
      pid: this.all.length + 1,
      startSeconds: this.seconds,
      since: this.seconds,
      work: 0,
      hasEnded: false,
      burn: (cores) =>
        void Object.assign(process, { work: this.workOf(process), since: this.seconds, cores }),
      end() {
        process.burn(0);
        process.hasEnded = true;
      },
    };
    this.all.push(process);
    return process;
  }

  private get seconds() {
    return this.time.monotonic() / 1000;
  }

  private get alive() {
    return this.all.filter(({ hasEnded }) => !hasEnded);
  }

  private workOf({ work, cores, since }) {
    return work + cores * (this.seconds - since);
  }

  private endedChildrenWork(parent) {
    const ended = this.all.filter((child) => child.parent === parent && child.hasEnded);
    return ended.reduce((sum, child) => sum + child.work + this.endedChildrenWork(child), 0);
  }

  private describe(process) {
    const { pid, name, startSeconds, parent, bytes, sessionId, isOfKernel } = process;
    return {
      pid,
      sessionId,
      isOfKernel,
      isZombie: false,
      name,
      startSeconds,
      parentPid: parent?.pid ?? 0,
      threads: 1,
      cpuSeconds: this.workOf(process),
      endedChildrenCpuSeconds: this.endedChildrenWork(process),
      residentBytes: bytes,
    };
  }
}
