import type { GpuParams } from '../collectors/gpu';
import type { ParamsOf, ValueOf } from '../collectors/registry';
import type { CollectorService, Watch } from '../collectors/service';
import { MINUTE_MS, type Pace } from './pace';

export type Recorded =
  | 'cpu'
  | 'memory'
  | 'network'
  | 'battery'
  | 'disk_traffic'
  | 'temperature'
  | 'gpu'
  | 'disk'
  | 'pressure'
  | 'sensors';

/** The least distance of the samples that need not follow each tick. An open panel quickens them. */
const SLOW_MS = 15_000;

/** One read a minute keeps no card from falling asleep. */
export const RECORDED_SENSORS = { isBrief: true };

interface Plan {
  params: object;
  intervalMs: number;
  retries: boolean;
}

/** The card of the bar's block, or else one that costs next to nothing to read. */
export function recordedGpu(ofBlock: GpuParams | undefined): GpuParams {
  return ofBlock ?? { sysfsOnly: true };
}

/** Each interval is a multiple of the bar's or a minute, so none causes a wake-up of its own. */
function plansOf({ barMs, sampleMs, isHidden }: Pace, gpu: GpuParams | undefined): Record<Recorded, Plan> {
  const slowMs = barMs * Math.ceil(SLOW_MS / barMs);
  const eachTick = { params: {}, intervalMs: sampleMs, retries: !isHidden };
  const slow = { params: {}, intervalMs: slowMs, retries: false };
  return {
    cpu: eachTick,
    memory: eachTick,
    network: eachTick,
    // Reading a battery asks slow firmware, and its charge does not move faster than this.
    battery: { ...eachTick, intervalMs: MINUTE_MS },
    // At each tick, or a short writer would be gone before anything looks for it.
    disk_traffic: { ...eachTick, intervalMs: barMs, retries: false },
    disk: { ...slow, intervalMs: MINUTE_MS },
    pressure: slow,
    sensors: { ...slow, params: RECORDED_SENSORS, intervalMs: MINUTE_MS },
    temperature: slow,
    gpu: { ...slow, params: recordedGpu(gpu), intervalMs: gpu ? slowMs : MINUTE_MS },
  };
}

/** The watches through which the history is sampled. */
export class Recordings {
  private readonly open = new Map<Recorded, { plan: Plan; watch: Watch; seen?: unknown }>();

  constructor(private readonly service: CollectorService) {}

  follow(pace: Pace, gpu: GpuParams | undefined): void {
    for (const [name, plan] of Object.entries(plansOf(pace, gpu)) as [Recorded, Plan][]) {
      const old = this.open.get(name);
      if (JSON.stringify(old?.plan) === JSON.stringify(plan)) continue;
      const { params, intervalMs, retries } = plan;
      const watch = this.service.watch(name, params as ParamsOf<Recorded>, intervalMs, { retries }) as Watch;
      this.open.set(name, { plan, watch, seen: old?.seen });
      // Closed last, so that the probe keeps its counters.
      old?.watch.close();
    }
  }

  intervalMsOf(name: Recorded): number {
    return this.open.get(name)?.plan.intervalMs ?? MINUTE_MS;
  }

  refresh(name: Recorded): void {
    this.open.get(name)?.watch.refresh();
  }

  /** The value, if it has been read since the last call. */
  fresh<Name extends Recorded>(name: Name): ValueOf<Name> | undefined {
    const recording = this.open.get(name);
    const reading = recording?.watch.reading;
    if (!recording || reading === recording.seen) return undefined;
    recording.seen = reading;
    return reading?.status === 'ok' ? (reading.value as ValueOf<Name>) : undefined;
  }
}
