import type { BatteryValue } from '../collectors/battery';
import type { GpuParams } from '../collectors/gpu';
import type { NetworkInterface, NetworkValue } from '../collectors/network';
import type { ValueOf } from '../collectors/registry';
import type { CollectorService } from '../collectors/service';
import { MINUTE_MS, type Pace } from './pace';
import { recordedGpu, Recordings } from './recordings';
import type { Sample } from './sample';
import { columnsOf, lastTimeOf, type Series } from './series';
import { Spikes } from './spikes/spikes';
import { Track } from './track';

const MAX_INTERFACES = 8;

const NETWORK = 'network/';
const MAX_NETWORK_TRACKS = MAX_INTERFACES * 2;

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
  /** Takes effect on the card at the next `setPace`. */
  blocks: Counting = { count: (_, value) => value, paramsOf: () => [] };
  /** Gets each new sample, and gets it again when its culprits are named. */
  onSample: ((series: string, sample: Sample) => void) | undefined;
  private readonly spikes: Spikes;
  private readonly recordings: Recordings;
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

  /** An interface's received and sent bytes per second. */
  trackOf(name: string): Track {
    const known = this.tracks.get(NETWORK + name);
    if (known) return known;
    const all = this.networkTracks();
    const [longestGone] = all.sort(([, a], [, b]) => a.lastAt - b.lastAt || 0);
    if (longestGone && all.length >= MAX_NETWORK_TRACKS) this.tracks.delete(longestGone[0]);
    return this.addTrack(NETWORK + name);
  }

  /** Takes in what the file holds. */
  restore(kept: readonly Series[]): void {
    const now = this.service.system.time.now();
    for (const { name, columns, samples } of kept.toSorted((a, b) => lastTimeOf(b) - lastTimeOf(a))) {
      if (columnsOf(name)?.join() !== columns.join()) continue;
      const hasRoom = this.networkTracks().length < MAX_NETWORK_TRACKS;
      (this.tracks.get(name) ?? (hasRoom ? this.addTrack(name) : undefined))?.restore(samples, now);
    }
    // The update that follows has the open panels draw their graphs again.
    this.recordings.refresh('memory');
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
      if (up) record(this.trackOf(name), [rxBytesPerSecond, txBytesPerSecond], intervalMs);

    const disk = recordings.fresh('disk_traffic');
    const slowMs = recordings.intervalMsOf('disk_traffic');
    if (disk) record(this.disk, [disk.readBytesPerSecond, disk.writeBytesPerSecond], slowMs);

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
    }
  }

  private recordCpu(at: number, cpu: ValueOf<'cpu'>, intervalMs: number, isHidden: boolean): void {
    const [before, readAt] = [this.cpuRead, this.service.system.time.monotonic()];
    this.cpuRead = { at: readAt, wasHidden: isHidden };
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

  private networkTracks(): [string, Track][] {
    return [...this.tracks].filter(([series]) => series.startsWith(NETWORK));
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
