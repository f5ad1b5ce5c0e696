import type { Collector } from './collector';
import { absent, ok, type Reading } from './reading';
import { andThen } from '../system/soon';

export interface CpuValue {
  percent: number;
  /** The cores that are online. One that has just come back has no share yet. */
  cores: { id: number; percent: number | null }[];
}

/** Clock ticks since boot. */
interface Ticks {
  busy: number;
  idle: number;
  iowait: number;
}

export interface CpuSample {
  all: Ticks;
  cores: Map<number, Ticks>;
}

const STAT = '/proc/stat';
const TICK_MS = 10;
/** The kernel counts in ticks, so a share of a shorter time is mostly rounding. */
const MIN_WINDOW_MS = 200;
const BOOT: Ticks = { busy: 0, idle: 0, iowait: 0 };

function parseStat(text: string): CpuSample {
  let all: Ticks | undefined;
  const cores = new Map<number, Ticks>();
  for (const [, id, numbers = ''] of text.matchAll(/^cpu(\d{0,6})((?:[ \t]+\d{1,20}){4,8})/gm)) {
    // The columns after these are guest time, which `user` and `nice` already hold.
    const [user = 0, nice = 0, system = 0, idle = 0, iowait = 0, irq = 0, softirq = 0, steal = 0] = numbers
      .trim()
      .split(/\s+/)
      .map(Number);
    const ticks = { busy: user + nice + system + irq + softirq + steal, idle, iowait };
    if (id) cores.set(Number(id), ticks);
    else all = ticks;
  }
  if (!all) throw new Error('no "cpu" line in the CPU statistics');
  // i3status reads only the cores, so a file that was made for it may leave the total at zero.
  return { all: all.busy + all.idle + all.iowait > 0 ? all : sumOf([...cores.values()]), cores };
}

function sumOf(cores: Ticks[]): Ticks {
  const sum = (field: keyof Ticks): number => cores.reduce((total, core) => total + core[field], 0);
  return { busy: sum('busy'), idle: sum('idle'), iowait: sum('iowait') };
}

interface Spent {
  busy: number;
  total: number;
}

/** Unset if a counter has dropped, as some do after a resume: nothing is then known of that time. */
function spent(before: Ticks, after: Ticks): Spent | undefined {
  const busy = after.busy - before.busy;
  const idle = after.idle - before.idle;
  // Either of idle and iowait may run backwards alone, when the kernel moves time from one to the other.
  const both = idle + after.iowait - before.iowait;
  const resting = both > 0 ? both : idle;
  return busy < 0 || resting < 0 ? undefined : { busy, total: busy + resting };
}

function share({ busy, total }: Spent): number | null {
  return total > 0 ? Math.min(100, (100 * busy) / total) : null;
}

function compare(before: CpuSample | undefined, after: CpuSample): { all: Spent; cores: CpuValue['cores'] } {
  const sum = { busy: 0, total: 0 };
  let areSameCores = !before || before.cores.size === after.cores.size;
  const cores = Array.from(after.cores, ([id, ticks]) => {
    const earlier = before ? before.cores.get(id) : BOOT;
    const core = earlier && spent(earlier, ticks);
    if (!core) {
      areSameCores = false;
      return { id, percent: null };
    }
    sum.busy += core.busy;
    sum.total += core.total;
    return { id, percent: share(core) };
  });
  // The kernel's own total jumps when a core goes offline, comes back or counts anew.
  return { all: (areSameCores && spent(before?.all ?? BOOT, after.all)) || sum, cores };
}

/** The share of time spent working since the last reading; at first, since boot. */
export const cpu: Collector<CpuValue, { path?: string }> = ({ files, time }, { path = STAT }) => {
  let last: { sample: CpuSample; at: number; value: CpuValue } | undefined;

  const update = (text: string | null): Reading<CpuValue> => {
    if (text === null) return absent(`no ${path}`);
    const sample = parseStat(text);
    // As in i3status. The kernel's own file is all zeros only in a sandbox that hides the figures.
    if (path !== STAT && spent(BOOT, sample.all)?.total === 0)
      return ok({ percent: 0, cores: Array.from(sample.cores.keys(), (id) => ({ id, percent: 0 })) });
    const at = time.monotonic();
    const { all, cores } = compare(last?.sample, sample);
    const countedMs = (all.total * TICK_MS) / Math.max(1, cores.length);
    if (last && Math.max(at - last.at, countedMs) < MIN_WINDOW_MS) return ok(last.value);

    const percent = share(all);
    const value = percent === null ? last?.value : { percent, cores };
    if (!value) throw new Error(`${path} has counted no time`);
    last = { sample, at, value };
    return ok(value);
  };

  return { read: () => andThen(path === STAT ? files.readSoon(path) : files.read(path), update) };
};
