import type { NetworkInterface, NetworkValue } from '../collectors/network';
import type { ValueOf } from '../collectors/registry';
import type { CollectorService, Watch } from '../collectors/service';
import { MAX_INTERFACES, notableInterfaces } from './interfaces';
import { Spikes } from './spikes/spikes';
import type { Pace } from './pace';
import { Track } from './track';

/** Reading a battery asks slow firmware, and its charge does not move faster than this. */
const BATTERY_INTERVAL_MS = 60_000;

type Recorded = 'cpu' | 'memory' | 'network' | 'battery';

/** Counts a value as the bar's block of that collector does. */
export interface Counting {
  count<Name extends Recorded>(name: Name, value: ValueOf<Name>): ValueOf<Name>;
}

interface Recording {
  watch: Watch<Recorded>;
  intervalMs: number;
  seen?: unknown;
}

/** Records CPU, memory, traffic and charge on the bar's ticks, whichever blocks are shown. */
export class History {
  readonly cpu = new Track(1);
  readonly memory = new Track(1);
  readonly battery = new Track(1);
  private readonly network = new Map<string, Track>();
  /** Memory and charge are recorded as these count them. */
  blocks: Counting = { count: (_, value) => value };
  private readonly spikes: Spikes;
  private recordings = new Map<Recorded, Recording>();
  private pace: Pace | undefined;
  private cpuReadAt: number | undefined;

  constructor(private readonly service: CollectorService) {
    this.spikes = new Spikes(service, this.cpu, this.memory);
    service.subscribe(() => this.update());
  }

  /** With no pace nothing is sampled, and the time shows as a gap. */
  setPace(pace: Pace | undefined): void {
    this.pace = pace;
    const previous = this.recordings;
    this.recordings = new Map();
    if (pace) {
      for (const name of ['cpu', 'memory', 'network', 'battery'] as const) {
        const intervalMs = name === 'battery' ? BATTERY_INTERVAL_MS : pace.sampleMs;
        const old = previous.get(name);
        const isKept = old?.intervalMs === intervalMs && previous.delete(name);
        this.recordings.set(
          name,
          isKept ? old : { watch: this.service.watch(name, {}, intervalMs), intervalMs, seen: old?.seen },
        );
      }
    } else {
      for (const track of [this.cpu, this.memory, this.battery, ...this.network.values()]) track.interrupt();
      this.spikes.stop();
      this.cpuReadAt = undefined;
    }
    // Closed last, so that the probes keep their counters.
    for (const { watch } of previous.values()) watch.close();
  }

  private update(): void {
    if (!this.pace) return;
    const { barMs, sampleMs } = this.pace;
    const { time } = this.service.system;
    const at = time.now();
    // Just after a change of pace, the last sample may be a whole bar interval old.
    const intervalMs = Math.max(barMs, sampleMs);
    this.spikes.update();

    const memory = this.freshAsInBar('memory');
    if (memory) {
      const elapsedMs = Math.min(Math.abs(at - this.memory.lastAt), intervalMs);
      this.memory.add(at, [memory.usedBytes], intervalMs);
      this.spikes.memorySampled(at, memory, elapsedMs);
    }

    const cpu = this.fresh('cpu');
    if (cpu) {
      const since = this.cpuReadAt;
      this.cpuReadAt = time.monotonic();
      // A first reading covers the time since boot, or since the bar was hidden.
      if (since === undefined) this.spikes.cpuBegan(cpu);
      else if (this.cpuReadAt > since) {
        this.cpu.add(at, [cpu.percent], intervalMs);
        this.spikes.cpuSampled(at, cpu, this.cpuReadAt - since);
      }
    }

    const network = this.fresh('network');
    if (network) this.recordTraffic(at, network, intervalMs);

    const percent = this.freshAsInBar('battery')?.percent;
    if (typeof percent === 'number') this.battery.add(at, [percent], BATTERY_INTERVAL_MS);
  }

  private recordTraffic(at: number, network: NetworkValue, intervalMs: number): void {
    for (const { name, up, rxBytesPerSecond, txBytesPerSecond } of this.recordedOf(network)) {
      if (!up || rxBytesPerSecond === null || txBytesPerSecond === null) continue;
      this.trackOf(name).add(at, [rxBytesPerSecond, txBytesPerSecond], intervalMs);
    }
  }

  /** The interfaces whose traffic is recorded while they are up. */
  recordedOf(network: NetworkValue): NetworkInterface[] {
    return notableInterfaces(network);
  }

  /** An interface's received and sent bytes per second. */
  trackOf(name: string): Track {
    const known = this.network.get(name);
    if (known) return known;
    if (this.network.size >= MAX_INTERFACES * 2) {
      const [longestGone] = [...this.network].sort(([, a], [, b]) => a.lastAt - b.lastAt);
      if (longestGone) this.network.delete(longestGone[0]);
    }
    const track = new Track(2);
    this.network.set(name, track);
    return track;
  }

  private freshAsInBar<Name extends Recorded>(name: Name): ValueOf<Name> | undefined {
    const value = this.fresh(name);
    return value && this.blocks.count(name, value);
  }

  /** The value, if it has been read since the last update. */
  private fresh<Name extends Recorded>(name: Name): ValueOf<Name> | undefined {
    const recording = this.recordings.get(name);
    const reading = recording?.watch.reading;
    if (!recording || reading === recording.seen) return undefined;
    recording.seen = reading;
    return reading?.status === 'ok' ? (reading.value as ValueOf<Name>) : undefined;
  }
}
