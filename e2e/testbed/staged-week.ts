import { mkdirSync, statfsSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { historyPath } from '../../history/file/history-file';
import { thinned } from '../../history/file/thin';
import type { Culprit } from '../../history/points';
import { columnsOf, type Series } from '../../history/series';
import type { Session } from './session';

const [MINUTE_MS, HOUR_MS, DAY_MS] = [60_000, 3_600_000, 86_400_000];
const MIB = 2 ** 20;

/** What keeps the machine busy: percent of the CPU and GPU, MiB, and bytes a second. */
const JOBS = [
  { name: 'rustc', minutes: 9, cpu: 82, gpu: 0, mib: 3100, received: 0, read: 30e6, written: 55e6 },
  { name: 'firefox', minutes: 40, cpu: 19, gpu: 22, mib: 1500, received: 1.4e6, read: 0, written: 1e6 },
  { name: 'ffmpeg', minutes: 22, cpu: 58, gpu: 64, mib: 1100, received: 0, read: 18e6, written: 9e6 },
  { name: 'restic', minutes: 12, cpu: 27, gpu: 0, mib: 600, received: 0, read: 90e6, written: 0 },
  { name: 'apt', minutes: 4, cpu: 33, gpu: 0, mib: 300, received: 5.2e6, read: 4e6, written: 38e6 },
];

/** The jobs of the last hour, by how many minutes ago they began. */
const LAST_HOUR: Record<number, string> = { 52: 'apt', 39: 'rustc', 22: 'ffmpeg', 8: 'firefox' };

/** Gives a session's bar a week of history, as of the `StagedLaptop` in `sysroot`. Returns the file's path. */
export async function stageWeek(session: Session, sysroot?: string, now = Date.now()): Promise<string> {
  const state = session.env['XDG_STATE_HOME'] ?? join(session.home, '.local/state');
  const path = historyPath(sysroot, join(state, 'lintel'));
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  writeFileSync(path, await thinned({ series: stagedWeek(now), foreign: [], damagedLines: 0 }, now), {
    mode: 0o600,
  });
  return path;
}

/** Working days that end at `now`, the same each time. Nights, lunch and one whole day are gaps. */
export function stagedWeek(now: number): Series[] {
  const all = new Map<string, Series>();
  let seed = 18;
  const random = (): number => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
  const around = (value: number, spread: number): number => value * (1 + spread * (2 * random() - 1));
  let running: { job: (typeof JOBS)[number]; until: number } | undefined;
  let [charge, isCharging, jobCount, grownBytes] = [90, false, 0, 0];

  for (let time = now - 7 * DAY_MS, ms = MINUTE_MS; time <= now; time += ms) {
    const agoMs = now - time;
    if (!isAwake(agoMs)) continue;
    const add = (name: string, means: number[], culprits?: Culprit[]): void => {
      if (!all.has(name)) all.set(name, { name, columns: columnsOf(name) ?? [], samples: [] });
      all.get(name)?.samples.push({ time, ms, means, peaks: means, culprits });
    };
    if (running && time > running.until) running = undefined;
    const isDue = !running && agoMs > 2 * HOUR_MS && random() < ms / (2 * HOUR_MS);
    const next = isDue
      ? JOBS[jobCount++ % JOBS.length]
      : JOBS.find(({ name }) => LAST_HOUR[agoMs / MINUTE_MS] === name);
    if (next) running = { job: next, until: time + Math.min(next.minutes * MINUTE_MS, agoMs / 2) };
    const job = running?.job;
    const effort = around(0.85, 0.15);
    const [cpu, bytes] = [(job?.cpu ?? 0) * effort, (job?.mib ?? 0) * effort * MIB];
    const percent = around(7, 0.4) + cpu;
    const watts = 8 + percent / 5;
    // The last hours are on battery, and end where the staged laptop's charge begins.
    isCharging =
      agoMs > 1.5 * HOUR_MS && (charge < 25 || agoMs < 3.5 * HOUR_MS || (isCharging && charge < 100));
    const wattsIn = isCharging && charge < 100 ? 30 : 0;
    charge = Math.min(100, charge + ((isCharging ? wattsIn : -watts) * 100 * ms) / HOUR_MS / 52);
    if (agoMs <= 1.5 * HOUR_MS) charge = 79 + (21 * agoMs) / (1.5 * HOUR_MS);

    add('cpu', [percent], job && [{ name: job.name, amount: cpu }]);
    add(
      'memory',
      [around(4800 - 500 * Math.sin(agoMs / 9e6) ** 2, 0.004) * MIB + bytes],
      job && [{ name: job.name, amount: bytes }],
    );
    const [received = 0, read = 0, written = 0] = [job?.received, job?.read, job?.written].map(
      (rate = 0) => rate * effort,
    );
    const moved = (into: number, out: number): Culprit[] | undefined =>
      job && into + out > 0 ? [{ name: job.name, amount: into + out, amounts: [into, out] }] : undefined;
    add('network/enp3s0', [around(90e3, 0.9) + received, around(30e3, 0.8)], moved(received, 0));
    add('disk', [around(1e5, 1) + read, around(3e5, 1) + written], moved(read, written));
    add('space//', [(grownBytes += (written * ms) / 1000 / 60)]);
    add('pressure', [Math.max(0, cpu - 50), 0, (read + written) / 3e6]);
    add('fan/thinkpad fan1', [1700 + percent * 36]);
    add('temperature', [46 + percent / 3]);
    add('gpu', [around(4, 0.6) + (job?.gpu ?? 0) * effort]);
    add('battery', [charge]);
    add(
      'battery_power',
      [isCharging ? 0 : watts, wattsIn],
      job && !isCharging ? [{ name: job.name, amount: cpu, inferred: true }] : undefined,
    );
    if (agoMs <= HOUR_MS + MINUTE_MS) ms = 5000;
  }
  // A sysroot has this machine's disk sizes, so the line must end at those.
  const { blocks, bfree, bsize } = statfsSync('/');
  for (const sample of all.get('space//')?.samples ?? [])
    sample.means = sample.peaks = sample.means.map((bytes) =>
      Math.max(0, (blocks - bfree) * bsize - grownBytes + bytes),
    );
  return [...all.values()];
}

function isAwake(agoMs: number): boolean {
  // The present is seven hours into a day of fourteen.
  const sinceMorningMs = 7 * DAY_MS + 7 * HOUR_MS - agoMs;
  const [day, hour] = [Math.floor(sinceMorningMs / DAY_MS), (sinceMorningMs % DAY_MS) / HOUR_MS];
  return day !== 3 && hour < 14 - (day % 3) && !(hour > 4 && hour < 5);
}
