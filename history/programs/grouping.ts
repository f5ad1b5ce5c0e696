import type { Process, ProcessesValue } from '../../collectors/processes';

export const LINTEL = 'Lintel';
export const KERNEL = 'Kernel';

/** What the dock and the status line call their main process. */
const LINTEL_PROCESS = 'lintel';
/** The process in which users' own blocks run. */
const RUNNER = 'user-blocks';
const RUNTIMES = new Set(['electron', 'node']);

/** Processes that work for whichever program started them. The kernel cuts each name to 15 bytes. */
const HELPERS = new Set([
  // Firefox, Thunderbird and their kin
  'Isolated Web Co',
  'Isolated Servic',
  'Web Content',
  'WebCOOP+COEP Co',
  'WebExtensions',
  'Privileged Cont',
  'Privileged Mozi',
  'file:// Content',
  'Inference',
  'GPU Process',
  'RDD Process',
  'Socket Process',
  'Utility Process',
  'forkserver',
  // Chromium and Electron, whose other helpers have the program's own name
  'chrome-sandbox',
  'nacl_helper',
  // Programs with a web view
  'WebKitWebProces',
  'WebKitNetworkPr',
  'WebKitGPUProces',
  'QtWebEngineProc',
]);
/** WebKit starts its helpers through this. */
const SANDBOX = 'bwrap';
/** A scan is not atomic, so its parents may form a loop. */
const MAX_DEPTH = 16;

type ProgramOf = (process: Process) => string;

const byScan = new WeakMap<ProcessesValue, ProgramOf>();

/** Names the program of each process of a scan, from nothing but what the scan has read. */
export function programsOf(scan: ProcessesValue): ProgramOf {
  const known = byScan.get(scan) ?? groupingOf(scan.processes);
  byScan.set(scan, known);
  return known;
}

function groupingOf(processes: readonly Process[]): ProgramOf {
  const byPid = new Map(processes.map((process) => [process.pid, process]));

  /** The nearest of the process and its ancestors that `goesOn` does not pass over. */
  function climb(from: Process, goesOn: (process: Process) => boolean): Process | undefined {
    let process: Process | undefined = from;
    for (let depth = 0; process && goesOn(process); depth++)
      process = depth < MAX_DEPTH ? byPid.get(process.parentPid) : undefined;
    return process;
  }

  // Lintel gives each of the user's commands a session of its own, and Electron's helpers stay in Lintel's.
  const lintelSessions = new Set(
    processes.filter(({ name }) => name === LINTEL_PROCESS).map(({ sessionId }) => sessionId),
  );
  const parentOf = (process: Process | undefined): Process | undefined =>
    process && byPid.get(process.parentPid);
  // The shell above a dock. One above `lintel status` may be the user's own.
  const supervisors = new Set(
    processes
      .filter((process) => process.name === 'electron' && parentOf(process)?.name === LINTEL_PROCESS)
      .map((helper) => parentOf(parentOf(helper))),
  );
  const isRunner = (process: Process | undefined): boolean =>
    process?.name === RUNNER && parentOf(process)?.name === LINTEL_PROCESS;

  function isLintel(process: Process): boolean {
    const { name, sessionId } = process;
    if (name === 'sh' && supervisors.has(process)) return true;
    if (isRunner(process) || (RUNTIMES.has(name) && isRunner(parentOf(process)))) return true;
    if (!lintelSessions.has(sessionId)) return false;
    const top = climb(process, (each) => each.sessionId === sessionId && each.name !== LINTEL_PROCESS);
    return top?.sessionId === sessionId;
  }

  return (process) => {
    if (process.isOfKernel) return KERNEL;
    if (isLintel(process)) return LINTEL;
    if (!HELPERS.has(process.name)) return process.name;
    const owner = climb(process, ({ name }) => HELPERS.has(name) || name === SANDBOX);
    // An orphan has been handed to init, or to the user's systemd.
    return !owner || owner.pid === 1 || owner.name === 'systemd' ? process.name : owner.name;
  };
}
