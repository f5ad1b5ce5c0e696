import type { BarBlocks } from '../../blocks/bar-blocks';
import type { ConfiguredBlock } from '../../blocks/configured-block';
import type { Reading } from '../../collectors/reading';
import type { ParamsOf, ValueOf } from '../../collectors/registry';
import type { CollectorService } from '../../collectors/service';
import { sinkIn } from '../../collectors/volume';
import { findDevice, type PulseDevice } from '../../collectors/volume/pulse-devices';
import { holdPulseServer, type PulseServer } from '../../collectors/volume/pulse-server';
import { watchFile } from '../../config/watch';
import { warn } from '../../system/warn';
import type { Level } from './contract';

type Stop = () => void;
type Kind = 'volume' | 'brightness';

/** A sound server restores a device's volume a moment after the device has come. */
export const SETTLE_MS = 500;

interface Sample {
  /** Equal for as long as the device is the same one. */
  device: string;
  percent: number;
  muted: boolean;
}

/** Tells a change of a level from the first reading, and from the arrival of another device. */
export class Changes {
  private last: Sample | undefined;
  private hasBegun = false;
  private settledAtMs = -Infinity;

  /** `sample` is unset while there is no device. */
  isChange(sample: Sample | undefined, nowMs: number): boolean {
    const { last, hasBegun } = this;
    [this.last, this.hasBegun] = [sample, true];
    if (!sample || !hasBegun) return false;
    if (sample.device !== last?.device) this.settledAtMs = nowMs + SETTLE_MS;
    return nowMs >= this.settledAtMs && (sample.percent !== last?.percent || sample.muted !== last.muted);
  }
}

/** Tells of each change of the devices that the bar's blocks show, or else of the default ones. */
export function followLevels(
  service: CollectorService,
  blocks: BarBlocks,
  changed: (level: Level) => void,
): Stop {
  const stops = [
    followVolume(service, blocks.ofType('volume'), changed),
    followBrightness(service, blocks.ofType('brightness'), changed),
  ];
  return () => stops.forEach((stop) => stop());
}

function followVolume(
  service: CollectorService,
  block: ConfiguredBlock,
  changed: (level: Level) => void,
): Stop {
  const params = block.params as ParamsOf<'volume'>;
  const { system } = service;
  const { device: address = 'default' } = params;
  const usesServer = /^(default$|pulse)/i.test(address);
  const server = usesServer ? holdPulseServer(system, [], () => {}) : undefined;
  const changes = new Changes();
  let turn = Promise.resolve();

  async function take(reading: Reading<ValueOf<'volume'>>): Promise<void> {
    const nowMs = system.time.monotonic();
    if (reading.status !== 'ok') return void changes.isChange(undefined, nowMs);
    const { percent, muted, deviceName } = reading.value;
    const device = `${deviceName} ${server && (await routeOf(server.resource, address))}`;
    if (!changes.isChange({ device, percent, muted }, nowMs)) return;
    changed({
      kind: 'volume',
      percent,
      muted,
      label: deviceName || 'Volume',
      icon: iconOf(block, reading.value),
    });
  }

  const { stop } = onReadings(service, 'volume', params, (reading) => {
    turn = turn.then(() => take(reading)).catch(warn);
  });
  return () => {
    stop();
    server?.release();
  };
}

/** Two sinks may have one description, and headphones bring their own volume to the sink that they are plugged into. */
async function routeOf(server: PulseServer, address: string): Promise<string> {
  const sink: (PulseDevice & { activePort?: string }) | null | undefined = await server
    .use((client) => findDevice(client.getSinkInfo(sinkIn(address))))
    .catch(() => undefined);
  return `${sink?.index} ${sink?.activePort}`;
}

function followBrightness(
  service: CollectorService,
  block: ConfiguredBlock,
  changed: (level: Level) => void,
): Stop {
  const params = block.params as ParamsOf<'brightness'>;
  const { files, sysroot, time } = service.system;
  const changes = new Changes();
  let file: { path: string; stop: Stop } | undefined;

  /** The kernel announces each change of a backlight, but not that of another file. */
  function followFileOf(device: string): void {
    const path = params.levelPath ?? (sysroot && `/sys/class/backlight/${device}/brightness`);
    if (!path || path === file?.path) return;
    file?.stop();
    file = { path, stop: watchFile(files.realPath(path), refresh) };
  }

  const { refresh, stop } = onReadings(service, 'brightness', params, (reading) => {
    // A file is empty for a moment while it is written.
    if (reading.status === 'error') return;
    const value = reading.status === 'ok' ? reading.value : undefined;
    if (value) followFileOf(value.device);
    if (!changes.isChange(value && { ...value, muted: false }, time.monotonic()) || !value) return;
    const percent = Math.round(value.percent);
    changed({ kind: 'brightness', percent, muted: false, label: 'Brightness', icon: iconOf(block, value) });
  });
  return () => {
    stop();
    file?.stop();
  };
}

function iconOf({ type, options, params }: ConfiguredBlock, value: ValueOf<Kind>): Level['icon'] {
  return type.present(value, options, params).icon;
}

/** On events alone, so that it costs no wake-up. */
function onReadings<Name extends Kind>(
  service: CollectorService,
  name: Name,
  params: ParamsOf<Name>,
  listener: (reading: Reading<ValueOf<Name>>) => void,
): { refresh(): void; stop: Stop } {
  const watch = service.watch(name, params, Infinity);
  let last: typeof watch.reading;
  const unsubscribe = service.subscribe(() => {
    if (watch.reading && watch.reading !== last) listener((last = watch.reading));
  });
  return {
    refresh: watch.refresh,
    stop() {
      unsubscribe();
      watch.close();
    },
  };
}
