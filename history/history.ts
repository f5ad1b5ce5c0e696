import type { BatteryValue } from '../collectors/battery';
import type { GpuParams } from '../collectors/gpu';
import type { NetworkInterface, NetworkValue } from '../collectors/network';
import type { ProcessesValue } from '../collectors/processes';
import type { ValueOf } from '../collectors/registry';
import type { CollectorService } from '../collectors/service';
import { MINUTE_MS, type Pace } from './pace';
import type { Points, Span, View } from './points';
import { RECORDED_SENSORS, recordedGpu, Recordings } from './recordings';
import { largestFirst, usedIn, type Sample } from './sample';
import { COLUMNS, columnsOf, kindOf, lastTimeOf, MAX_SERIES, type ManyKind, type Series } from './series';
import { childrenOf, MAX_CULPRITS, workBetween } from './spikes/blame';
import { UsualLevel } from './spikes/level';
import { Spikes } from './spikes/spikes';
import { Track } from './track';
import { dischargeOf, growthIn, RECOVERY_PERCENT, type Discharge, type Growth } from './trends';
import { shareIn, usageIn, type SpanUsage } from './usage';

const MAX_INTERFACES = 8;
/** A peak of power lies this far above the usual level. */
const POWER_SPIKE_WATTS = 3;
/** A battery gives the power of about this much time. */
const POWER_WINDOW_MS = 15_000;

interface Unplugged {
  /** At the last reading. */
  percent: number | null;
  /** Of about the time of unplugging, or of the bar's start. */
  scan?: ProcessesValue;
}

/** How the bar's blocks count a value, and which card they show. */
export interface Counting {
  count<Name extends 'memory' | 'battery'>(name: Name, value: ValueOf<Name>): ValueOf<Name>;
  paramsOf(name: 'gpu'): GpuParams[];
}

/** Records the machine's figures on the bar's ticks, whichever blocks are shown. */
export class History {
  private readonly tracks = new Map<string, Track>();
  readonly cpu = this.addTrack('cpu');
  readonly memory = this.addTrack('memory');
  readonly disk = this.addTrack('disk');
  readonly temperature = this.addTrack('temperature');
  readonly gpu = this.addTrack('gpu');
  readonly battery = this.addTrack('battery');
  readonly batteryPower = this.addTrack('battery_power');
  readonly pressure = this.addTrack('pressure');
  readonly sensorParams = RECORDED_SENSORS;
  /** Takes effect on the card at the next `setPace`. */
  blocks: Counting = { count: (_, value) => value, paramsOf: () => [] };
  /** Gets each new sample, and gets it again when its culprits are named. */
  onSample: ((series: string, sample: Sample) => void) | undefined;
  private readonly spikes: Spikes;
  private readonly recordings: Recordings;
  private cores = 1;
  private powerAt = 0;
  private powerLevel = new UsualLevel();
  /** Set while on battery. */
  private unplugged: Unplugged | undefined;
  private readonly workByScan = new WeakMap<ProcessesValue, Map<string, number>>();
  private pace: Pace | undefined;
  private cpuRead: { at: number; wasHidden: boolean } | undefined;

  constructor(private readonly service: CollectorService) {
    this.spikes = new Spikes(service, this.cpu, this.memory);
    this.recordings = new Recordings(service);
    service.subscribe(() => this.update());
  }

  setPace(pace: Pace): void {
    this.pace = pace;
    this.recordings.follow(pace, this.blocks.paramsOf('gpu')[0]);
    if (!pace.isHidden) return;
    this.spikes.stop();
    if (this.cpuRead) this.cpuRead.wasHidden = true;
  }

  get isHidden(): boolean {
    return this.pace?.isHidden ?? false;
  }

  /** The card whose use is recorded. */
  get gpuParams(): GpuParams {
    return recordedGpu(this.blocks.paramsOf('gpu')[0]);
  }

  /** The interfaces whose traffic is recorded while they are up. */
  recordedOf(network: NetworkValue): NetworkInterface[] {
    return notableInterfaces(network);
  }

  /** The track of one interface, filesystem, fan or sensor. */
  trackOf(name: string, kind: ManyKind = 'network'): Track {
    const known = this.tracks.get(`${kind}/${name}`);
    if (known) return known;
    const all = this.tracksOf(kind);
    const [longestGone] = all.sort(([, a], [, b]) => a.lastAt - b.lastAt || 0);
    if (longestGone && all.length >= MAX_SERIES[kind]) {
      this.tracks.delete(longestGone[0]);
      this.spikes.forget(longestGone[1]);
    }
    return this.addTrack(`${kind}/${name}`);
  }

  /** The same, if it is recorded. */
  recorded(name: string, kind: ManyKind): Track | undefined {
    return this.tracks.get(`${kind}/${name}`);
  }

  /** The share of time in which tasks waited for one resource. */
  stalls(resource: 'cpu' | 'memory' | 'io', view: View, now: number): Points {
    const points = this.pressure.points(view, now);
    const at = COLUMNS.pressure.indexOf(`${resource}Percent`);
    return { ...points, columns: points.columns.slice(at, at + 1) };
  }

  usageIn(span: Span): SpanUsage[] {
    return usageIn(
      [...this.tracks].map(([name, { named }]) => ({ name, samples: named })),
      span,
    );
  }

  /** Takes the points of a filesystem's used space. */
  growthIn(space: Points): Growth | undefined {
    return growthIn(space, this.disk);
  }

  /** Since unplugging. Scans tell the CPU time of the programs that still run, and the peaks that of those that ended. */
  discharge(
    percent: number,
    now: number,
    scan?: ProcessesValue,
  ): Discharge & { programs: [name: string, cpuSeconds: number][] } {
    const discharge = dischargeOf(this.battery, this.batteryPower, percent, now);
    const before = this.unplugged?.scan;
    const seconds = new Map(before && scan ? this.workSinceUnplugged(before, scan) : []);
    const atPeaks = usedIn(this.cpu.named, shareIn({ from: now - discharge.seconds * 1000, to: now }));
    // The scans would count the ended again, as their parents' children.
    for (const name of seconds.keys()) if (name.startsWith(childrenOf(''))) seconds.delete(name);
    for (const [name, [used = 0]] of atPeaks)
      seconds.set(name, Math.max(seconds.get(name) ?? 0, (used * this.cores) / 100));
    return {
      ...discharge,
      programs: [...seconds]
        .filter(([, each]) => each >= 1)
        .sort(([, a], [, b]) => b - a)
        .slice(0, MAX_CULPRITS),
    };
  }

  /** Takes in what the file holds. */
  restore(kept: readonly Series[]): void {
    const now = this.service.system.time.now();
    for (const { name, columns, samples } of kept.toSorted((a, b) => lastTimeOf(b) - lastTimeOf(a))) {
      if (columnsOf(name)?.join() !== columns.join()) continue;
      const kind = kindOf(name) as ManyKind;
      const hasRoom = this.tracksOf(kind).length < MAX_SERIES[kind];
      (this.tracks.get(name) ?? (hasRoom ? this.addTrack(name) : undefined))?.restore(samples, now);
    }
    // The update that follows has the open panels draw their graphs again.
    this.recordings.refresh('memory');
  }

  /** An open panel asks each second, and scans less often. */
  private workSinceUnplugged(before: ProcessesValue, scan: ProcessesValue): Map<string, number> {
    const work = this.workByScan.get(scan) ?? workBetween(before, scan).totals();
    this.workByScan.set(scan, work);
    return work;
  }

  private update(): void {
    if (!this.pace) return;
    const { recordings, spikes } = this;
    const { barMs, sampleMs, isHidden = false } = this.pace;
    const at = this.service.system.time.now();
    const intervalMs = Math.max(barMs, sampleMs);
    const record = (track: Track, values: (number | null)[], everyMs: number): void => {
      if (values.every((value) => Number.isFinite(value))) track.add(at, values as number[], everyMs);
    };
    const recordTransfer = (track: Track, into: number | null, out: number | null, link?: string): void => {
      if (into === null || out === null) return;
      const elapsedMs = Math.min(Math.abs(at - track.lastAt), intervalMs);
      record(track, [into, out], intervalMs);
      if (!isHidden) spikes.transferSampled(track, at, [into, out], Math.max(elapsedMs, 1), link);
    };
    spikes.update();

    const memory = this.freshAsInBar('memory');
    if (memory) {
      const elapsedMs = Math.min(Math.abs(at - this.memory.lastAt), intervalMs);
      record(this.memory, [memory.usedBytes], intervalMs);
      if (!isHidden) spikes.memorySampled(at, memory, elapsedMs);
    }

    const cpu = recordings.fresh('cpu');
    if (cpu) this.recordCpu(at, cpu, intervalMs, isHidden);

    const network = recordings.fresh('network');
    for (const { name, up, rxBytesPerSecond, txBytesPerSecond } of network ? this.recordedOf(network) : [])
      if (up) recordTransfer(this.trackOf(name), rxBytesPerSecond, txBytesPerSecond, name);

    const disk = recordings.fresh('disk_traffic');
    if (disk) recordTransfer(this.disk, disk.readBytesPerSecond, disk.writeBytesPerSecond);

    const mounts = recordings
      .fresh('disk')
      ?.mounts.filter(({ readOnly, usedBytes }) => !readOnly && usedBytes !== null);
    for (const { path, usedBytes } of mounts?.slice(0, MAX_SERIES.space) ?? [])
      record(this.trackOf(path, 'space'), [usedBytes], MINUTE_MS);

    const slowMs = recordings.intervalMsOf('temperature');
    const stalled = recordings.fresh('pressure')?.percents;
    if (stalled) record(this.pressure, stalled, slowMs);

    const sensors = recordings.fresh('sensors');
    for (const { label, rpm } of sensors?.fans.slice(0, MAX_SERIES.fan) ?? [])
      record(this.trackOf(label, 'fan'), [rpm], MINUTE_MS);
    for (const { label, celsius } of sensors?.temperatures.slice(0, MAX_SERIES.sensor) ?? [])
      record(this.trackOf(label, 'sensor'), [celsius], MINUTE_MS);

    const sensor = recordings.fresh('temperature');
    if (sensor) record(this.temperature, [sensor.celsius], slowMs);

    const gpu = recordings.fresh('gpu');
    // A resting card repeats its last figure, for up to half a minute.
    if (gpu && gpu.state !== 'resting')
      record(this.gpu, [gpu.state === 'asleep' ? 0 : gpu.percent], Math.max(slowMs, MINUTE_MS));

    const battery = this.freshAsInBar('battery');
    if (battery) {
      record(this.battery, [battery.percent], MINUTE_MS);
      record(this.batteryPower, wattsOutAndIn(battery), MINUTE_MS);
      this.followDrain(at, battery, isHidden);
    }
    if (!isHidden && (network || disk)) spikes.goOn();
  }

  /** No counter tells a program's power, so a peak names those that kept the CPU busy, as an inference. */
  private followDrain(at: number, { state, watts, percent }: BatteryValue, isHidden: boolean): void {
    if (state !== 'discharging') return void (this.unplugged = undefined);
    // It may have been charged while the machine slept.
    if (!this.unplugged || (percent ?? 0) > (this.unplugged.percent ?? 0) + RECOVERY_PERCENT) {
      const unplugged: Unplugged = { percent };
      [this.unplugged, this.powerLevel] = [unplugged, new UsualLevel()];
      if (!isHidden) this.spikes.scanFor((scan) => (unplugged.scan = scan));
    }
    const elapsedMs = Math.min(Math.abs(at - this.powerAt), MINUTE_MS);
    [this.powerAt, this.unplugged.percent] = [at, percent];
    if (watts === null || this.powerLevel.excess(watts, elapsedMs) < POWER_SPIKE_WATTS) return;
    const busiest = largestFirst(usedIn(this.cpu.named, shareIn({ from: at - POWER_WINDOW_MS, to: at })));
    const culprits = busiest.slice(0, MAX_CULPRITS).map(([name, [used = 0]]) => ({
      name,
      amount: (used * 1000) / POWER_WINDOW_MS,
      inferred: true as const,
    }));
    if (culprits.length > 0) this.batteryPower.blame(at, watts, culprits);
  }

  private recordCpu(at: number, cpu: ValueOf<'cpu'>, intervalMs: number, isHidden: boolean): void {
    const [before, readAt] = [this.cpuRead, this.service.system.time.monotonic()];
    this.cpuRead = { at: readAt, wasHidden: isHidden };
    this.cores = cpu.cores.length;
    // A first reading covers the time since boot.
    if (before && readAt > before.at) this.cpu.add(at, [cpu.percent], intervalMs);
    // Nothing has watched the processes in the time that this one covers.
    if (!before || before.wasHidden) this.spikes.cpuBegan(cpu);
    else if (readAt > before.at) this.spikes.cpuSampled(at, cpu, readAt - before.at);
  }

  private addTrack(series: string): Track {
    const track = new Track(columnsOf(series)?.length ?? 1, (sample) => this.onSample?.(series, sample));
    this.tracks.set(series, track);
    return track;
  }

  private tracksOf(kind: ManyKind): [string, Track][] {
    return [...this.tracks].filter(([series]) => kindOf(series) === kind);
  }

  private freshAsInBar<Name extends 'memory' | 'battery'>(name: Name): ValueOf<Name> | undefined {
    const value = this.recordings.fresh(name);
    return value && this.blocks.count(name, value);
  }
}

function wattsOutAndIn({ state, watts }: BatteryValue): (number | null)[] {
  if (state === 'discharging') return [watts, 0];
  if (state === 'charging') return [0, watts];
  return state === 'unknown' ? [null, null] : [0, 0];
}

/** The interfaces worth a graph, best first: the default route's, real cards, then VPNs and bridges in use. */
function notableInterfaces({ interfaces, primary }: NetworkValue): NetworkInterface[] {
  const rank = ({ name, kind, up }: NetworkInterface): number =>
    name === primary ? 0 : !up ? 3 : kind === 'virtual' ? 2 : 1;
  return interfaces
    .filter((each) => each.name === primary || isNotable(each))
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, MAX_INTERFACES);
}

function isNotable({ kind, up, addresses }: NetworkInterface): boolean {
  if (kind !== 'virtual') return kind !== 'loopback';
  // A container's veth has a link-local address at most.
  return up && addresses.some(({ address }) => !address.startsWith('fe80:'));
}
