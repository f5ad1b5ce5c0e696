import type { Process, ProcessesValue } from '../collectors/processes';

/** Finds a process in another scan. A pid that has been used again is another process. */
export function finderIn(scan: ProcessesValue): (process: Process) => Process | undefined {
  const byPid = new Map(scan.processes.map((process) => [process.pid, process]));
  return ({ pid, startSeconds }) => {
    const found = byPid.get(pid);
    return found?.startSeconds === startSeconds ? found : undefined;
  };
}

/** The CPU time that a process has used since `before`; `null` if that scan missed it. */
export function cpuSecondsSince(before: ProcessesValue): (process: Process) => number | null {
  const findBefore = finderIn(before);
  return (process) => {
    const earlier = findBefore(process);
    if (earlier) return Math.max(0, process.cpuSeconds - earlier.cpuSeconds);
    return process.startSeconds >= before.uptimeSeconds ? process.cpuSeconds : null;
  };
}
