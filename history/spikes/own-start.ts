import type { Process, ProcessesValue } from '../../collectors/processes';
import { LINTEL, programsOf } from '../programs/grouping';

/** How long a process of Lintel may take to start, on a slow machine. */
const START_SECONDS = 10;

function lintelIn(scan: ProcessesValue): Process[] {
  const programOf = programsOf(scan);
  return scan.processes.filter((process) => programOf(process) === LINTEL);
}

/** Whether the last `seconds` before the scan saw a part of the start of Lintel, or of its dashboard. */
export function isLintelStarting(scan: ProcessesValue, seconds: number): boolean {
  return lintelIn(scan).some(
    ({ startSeconds }) => scan.uptimeSeconds - startSeconds <= seconds + START_SECONDS,
  );
}

/** `calm`, as if Lintel had then been what it is in `scan`. */
export function withLintelAsIn(scan: ProcessesValue, calm: ProcessesValue): ProcessesValue {
  const old = new Set(lintelIn(calm));
  return {
    ...calm,
    processes: [...calm.processes.filter((process) => !old.has(process)), ...lintelIn(scan)],
  };
}
