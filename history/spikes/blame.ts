import type { Process, ProcessesValue } from '../../collectors/processes';
import type { Culprit } from '../points';
import { cpuSecondsSince, finderIn } from '../process-changes';
import { programsOf } from '../programs/grouping';
import { Tally } from './tally';

export const MAX_CULPRITS = 3;
/** A process with less than this share in a spike is not worth naming. */
export const NOTABLE_SHARE = 0.05;

/** Who used the CPU between two scans. */
export function workBetween(before: ProcessesValue, after: ProcessesValue, tally = new Tally()): Tally {
  const usedBy = cpuSecondsSince(before);
  const programOf = programsOf(after);
  for (const process of after.processes) tally.add(programOf(process), usedBy(process) ?? 0, process.name);
  return workOfTheEnded(before, after, tally);
}

/** The last work of a process that has ended shows only in its parent's count of ended children. */
export function workOfTheEnded(before: ProcessesValue, after: ProcessesValue, tally = new Tally()): Tally {
  const programOf = programsOf(after);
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
    if (couldHaveDoneIt) tally.add(programsOf(before)(busiest), unseen, busiest.name);
    else tally.add(childrenOf(programOf(parent)), unseen);
  }
  return tally;
}

export function childrenOf(program: string): string {
  return `children of ${program}`;
}

/** The processes that have ended, under the nearest ancestor that has not. */
export function endedBetween(before: ProcessesValue, after: ProcessesValue): Map<number, Process[]> {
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
  const tally = new Tally();
  const programOf = programsOf(scan);
  for (const process of scan.processes) {
    const ageSeconds = scan.uptimeSeconds - process.startSeconds;
    if (ageSeconds <= seconds) tally.add(programOf(process), process.cpuSeconds, process.name);
    else if (ageSeconds <= seconds * 2)
      tally.add(programOf(process), busyShare(process, scan) * seconds, process.name);
  }
  return tally;
}

/** The one program that has done enough unusual work since an old scan to explain `cpuSeconds`, if there is just one. */
export function onlySuspect(
  old: ProcessesValue,
  scan: ProcessesValue,
  cpuSeconds: number,
): string | undefined {
  const work = workBetween(old, scan).totals();
  const programOf = programsOf(old);
  const elapsedSeconds = scan.uptimeSeconds - old.uptimeSeconds;
  for (const process of old.processes) {
    const done = work.get(programOf(process));
    if (done !== undefined) work.set(programOf(process), done - busyShare(process, old) * elapsedSeconds);
  }
  const suspects = [...work].filter(([, seconds]) => seconds >= cpuSeconds / 2);
  return suspects.length === 1 ? suspects[0]?.[0] : undefined;
}

/** The largest few of `culprits`, less those that did next to nothing of the `total`. */
export function notable(culprits: Culprit[], total: number): Culprit[] {
  return culprits
    .filter(({ amount }) => amount >= total * NOTABLE_SHARE)
    .sort((a, b) => b.amount - a.amount)
    .slice(0, MAX_CULPRITS);
}
