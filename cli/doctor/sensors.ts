import type { Reading } from '../../collectors/reading';
import { CollectorService } from '../../collectors/service';
import { watchSnapshots, type Snapshot } from '../../collectors/snapshot';
import { openSystem } from '../../system/system';
import * as spell from '../../format/units';
import { fine, note, problem, type Finding } from './finding';

type Readings = Snapshot['readings'];
type Value<Name extends keyof Readings> = Extract<Readings[Name], { status: 'ok' }>['value'];

interface Sensor<Found> {
  topic?: string;
  describe(value: Found): string;
  /** For a machine that should have it. */
  ifAbsent?: string;
  ifFailed?: string;
}

const INTERVAL_MS = 60_000;
const REPORT = 'run "lintel doctor --capture DIR" and attach DIR to a bug report';

const share = (percent: number | null): string => (percent === null ? 'unknown' : spell.percent(percent));

/** The hardware that most bars show. Any other reading is mentioned only if it fails. */
const SENSORS: { [Name in keyof Readings]?: Sensor<Value<Name>> } = {
  volume: {
    topic: 'sound',
    describe: ({ percent, muted }) => `${share(percent)}${muted ? ', muted' : ''}`,
    ifAbsent: 'for a volume block, start PulseAudio or pipewire-pulse',
    ifFailed: 'check that "pactl info" or "amixer" works, and restart the sound server if not',
  },
  battery: { describe: ({ percent, state }) => `${share(percent)}, ${state}` },
  cpu: { describe: ({ percent, cores }) => `${share(percent)} (cores: ${cores.length})` },
  load: { describe: () => 'readable' },
  memory: {
    describe: ({ usedBytes, totalBytes }) => `${spell.bytes(usedBytes)} of ${spell.bytes(totalBytes)} used`,
  },
  disk: { describe: ({ mounts }) => list(mounts.map(({ path }) => path)) },
  network: {
    describe: ({ interfaces }) => list(interfaces.map(({ name, up }) => `${name} ${up ? 'up' : 'down'}`)),
  },
  temperature: {
    describe: ({ celsius }) => spell.temperature(celsius),
    ifAbsent: 'on real hardware, load the driver: "sudo modprobe coretemp" (Intel) or k10temp (AMD)',
  },
  brightness: { describe: ({ percent }) => share(Math.round(percent)) },
};

export async function checkSensors(sysroot: string | undefined): Promise<Finding[]> {
  const service = new CollectorService(openSystem(sysroot));
  const { readings } = await new Promise<Snapshot>((resolve, reject) => {
    watchSnapshots(service, INTERVAL_MS, resolve).then((stop) => stop(), reject);
  });
  const described = Object.entries(SENSORS).map(([name, sensor]) =>
    judge(name, sensor, readings[name as keyof Readings]),
  );
  const otherFailures = Object.entries(readings).flatMap(([name, reading]) =>
    !(name in SENSORS) && reading.status === 'error' ? [note(name, reading.reason)] : [],
  );
  return [...described, ...otherFailures];
}

function judge(name: string, sensor: Sensor<unknown>, reading: Reading<unknown>): Finding {
  const { topic = name, ifAbsent, ifFailed = REPORT } = sensor;
  if (reading.status === 'ok') return fine(topic, sensor.describe(reading.value));
  if (reading.status === 'absent') return note(topic, reading.reason, ifAbsent);
  return problem(topic, { cause: reading.reason, fix: ifFailed });
}

function list(items: readonly string[], shownCount = 6): string {
  const more = items.length > shownCount ? ` and ${items.length - shownCount} more` : '';
  return `${items.slice(0, shownCount).join(', ')}${more}` || 'none';
}
