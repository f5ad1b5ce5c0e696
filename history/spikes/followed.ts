import type { Process, ProcessesValue } from '../../collectors/processes';
import { cpuSecondsSince, finderIn } from '../process-changes';

const MAX_FOLLOWED = 48;
/** The busiest processes are followed until they make up this share of the work. */
const COVERED_SHARE = 0.95;
/** An old process that keeps less than this share of a core busy is not worth a read at each tick. */
const MIN_CORES = 0.02;
/** A process stays followed through a pause of this length. */
const PAUSE_SECONDS = 10;

const workOf = (process: Process | undefined): number =>
  process ? process.cpuSeconds + process.endedChildrenCpuSeconds : 0;

/** The few processes that are worth a look at each tick: the busy, the new, and their ancestors. */
export class Followed {
  /** As they were at the last look. */
  seen: ProcessesValue | undefined;
  /** When each was last busy or new. The most deserving comes first. */
  private notedAt = new Map<number, number>();

  /** Chooses from `now`, by the work done since `before`. */
  choose(now: ProcessesValue, before: ProcessesValue | undefined): void {
    const byPid = new Map(now.processes.map((process) => [process.pid, process]));
    const noted = new Map((before ? busyOrNew(before, now) : []).map(({ pid }) => [pid, now.uptimeSeconds]));
    for (const [pid, at] of this.notedAt)
      if (!noted.has(pid) && byPid.has(pid) && now.uptimeSeconds - at <= PAUSE_SECONDS) noted.set(pid, at);
    this.notedAt = new Map([...noted].slice(0, MAX_FOLLOWED));

    // An ancestor names a helper's program, and counts the work of the children that have ended.
    const chosen = new Set([...this.notedAt.keys()].map((pid) => byPid.get(pid)));
    for (const process of chosen) if (process) chosen.add(byPid.get(process.parentPid));
    this.seen = { ...now, processes: [...chosen].filter((process) => process !== undefined) };
  }

  /** The CPU time of those in the scan last chosen from that are not followed. */
  workOfOthers(before: ProcessesValue, scan: ProcessesValue): number {
    const [chosen, usedBy] = [new Set(this.seen?.processes), cpuSecondsSince(before)];
    return scan.processes.reduce(
      (sum, process) => sum + (chosen.has(process) ? 0 : (usedBy(process) ?? 0)),
      0,
    );
  }
}

function busyOrNew(before: ProcessesValue, now: ProcessesValue): Process[] {
  const findBefore = finderIn(before);
  const isNew = ({ startSeconds }: Process): boolean => startSeconds >= before.uptimeSeconds;
  const active = now.processes
    .flatMap((process) => {
      const earlier = findBefore(process);
      const work = workOf(process) - workOf(earlier);
      return (earlier ? work > 0 : isNew(process)) ? [{ process, work, isFirstSeen: !earlier }] : [];
    })
    .sort((a, b) => b.work - a.work);
  const leastWork = (now.uptimeSeconds - before.uptimeSeconds) * MIN_CORES;
  let uncovered = active.reduce((sum, { work }) => sum + work, 0) * COVERED_SHARE;
  return active
    .filter(({ work, isFirstSeen }) => {
      const isNeeded = uncovered > 0 && work > leastWork;
      uncovered -= work;
      return isNeeded || isFirstSeen;
    })
    .map(({ process }) => process);
}
