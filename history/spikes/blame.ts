import type { Process, ProcessesValue } from '../../collectors/processes';
import type { Culprit } from '../points';
import { cpuSecondsSince, finderIn } from '../process-changes';

const MAX_CULPRITS = 3;
/** A process with less than this share in a spike is not worth naming. */
const NOTABLE_SHARE = 0.05;

/** CPU seconds by name, so that a build's twenty compilers count as one culprit. */
export type Tally = Map<string, number>;

function addTo(tally: Tally, name: string, seconds: number): void {
  if (seconds > 0) tally.set(name, (tally.get(name) ?? 0) + seconds);
}

/** Who used the CPU between two scans. */
export function workBetween(before: ProcessesValue, after: ProcessesValue, tally: Tally = new Map()): Tally {
  const usedBy = cpuSecondsSince(before);
  for (const process of after.processes) addTo(tally, process.name, usedBy(process) ?? 0);

  // The last work of a process that has ended shows only in its parent's count of ended children.
  const findBefore = finderIn(before);
  const endedByParent = endedBetween(before, after);
  for (const parent of after.processes) {
    const ended = endedByParent.get(parent.pid) ?? [];
    const seen = ended.reduce((sum, child) => sum + child.cpuSeconds + child.endedChildrenCpuSeconds, 0);
    const earlier = findBefore(parent);
    if (!earlier && parent.startSeconds < before.uptimeSeconds) continue;
    const unseen = parent.endedChildrenCpuSeconds - (earlier?.endedChildrenCpuSeconds ?? 0) - seen;
    const [busiest] = ended.toSorted((a, b) => b.cpuSeconds - a.cpuSeconds);
    const couldHaveDoneIt = busiest && busyShare(busiest, before) >= 0.25;
    addTo(tally, couldHaveDoneIt ? busiest.name : `children of ${parent.name}`, unseen);
  }
  return tally;
}

/** The processes that have ended, under the nearest ancestor that has not. */
function endedBetween(before: ProcessesValue, after: ProcessesValue): Map<number, Process[]> {
  const findAfter = finderIn(after);
  const ended = new Map(before.processes.filter((process) => !findAfter(process)).map((p) => [p.pid, p]));
  const byAncestor = new Map<number, Process[]>();
  for (const process of ended.values()) {
    let { parentPid } = process;
    // Bounded, since a scan is not atomic and may hold a loop.
    for (let depth = 0; depth < 32; depth++) parentPid = ended.get(parentPid)?.parentPid ?? parentPid;
    const siblings = byAncestor.get(parentPid) ?? [];
    siblings.push(process);
    byAncestor.set(parentPid, siblings);
  }
  return byAncestor;
}

/** The cores that a process has kept busy, on average over its life. */
function busyShare(process: Process, scan: ProcessesValue): number {
  return process.cpuSeconds / Math.max(scan.uptimeSeconds - process.startSeconds, 0.01);
}

/** Who used the CPU in the last `seconds`, as far as one scan can tell: only of processes that are about that young. */
export function workOfTheYoung(scan: ProcessesValue, seconds: number): Tally {
  const tally: Tally = new Map();
  for (const process of scan.processes) {
    const ageSeconds = scan.uptimeSeconds - process.startSeconds;
    if (ageSeconds <= seconds) addTo(tally, process.name, process.cpuSeconds);
    else if (ageSeconds <= seconds * 2) addTo(tally, process.name, busyShare(process, scan) * seconds);
  }
  return tally;
}

/** The one name that has done enough unusual work since an old scan to explain `cpuSeconds`, if there is just one. */
export function onlySuspect(
  old: ProcessesValue,
  scan: ProcessesValue,
  cpuSeconds: number,
): string | undefined {
  const work = workBetween(old, scan);
  const elapsedSeconds = scan.uptimeSeconds - old.uptimeSeconds;
  for (const process of old.processes) {
    const done = work.get(process.name);
    if (done !== undefined) work.set(process.name, done - busyShare(process, old) * elapsedSeconds);
  }
  const suspects = [...work].filter(([, seconds]) => seconds >= cpuSeconds / 2);
  return suspects.length === 1 ? suspects[0]?.[0] : undefined;
}

/** The processes that have grown most since `calm`, each with its whole resident size. */
export function memoryCulprits(calm: ProcessesValue, scan: ProcessesValue, riseBytes: number): Culprit[] {
  const findCalm = finderIn(calm);
  return scan.processes
    .map((process) => ({
      process,
      grownBytes: process.residentBytes - (findCalm(process)?.residentBytes ?? 0),
    }))
    .filter(({ grownBytes }) => grownBytes >= riseBytes * NOTABLE_SHARE)
    .sort((a, b) => b.grownBytes - a.grownBytes)
    .slice(0, MAX_CULPRITS)
    .map(({ process }) => ({ name: process.name, amount: process.residentBytes }));
}

/** The largest few of `culprits`, less those that did next to nothing of the `total`. */
export function notable(culprits: Culprit[], total: number): Culprit[] {
  return culprits
    .filter(({ amount }) => amount >= total * NOTABLE_SHARE)
    .sort((a, b) => b.amount - a.amount)
    .slice(0, MAX_CULPRITS);
}
