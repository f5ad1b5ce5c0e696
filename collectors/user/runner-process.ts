import { join } from 'node:path';
import { packageRoot } from '../../system/package-root';
import { Script, type Ending } from '../../system/shell/script';
import { warn } from '../../system/warn';
import { REPORT_FD, REQUEST_FD, RESIDENT_MEGABYTES, type Report, type Request } from './protocol';
import { Watchdog } from './watchdog';

const HEAP_MEGABYTES = 128;
const TOO_LARGE = `it took more than ${RESIDENT_MEGABYTES} MB of memory`;
const SIGINT = 2;
const TRACE_WAIT_MS = 2000;
const KEPT_OUTPUT_LENGTH = 8192;
const LOG_LINES_PER_MINUTE = 100;

const FLAGS = [
  `--max-old-space-size=${HEAP_MEGABYTES}`,
  '--max-semi-space-size=1',
  // Has SIGINT print the stack, even from within a loop.
  '--trace-sigint',
  '--disable-warning=ExperimentalWarning',
  ...('require_module' in process.features && process.features.require_module
    ? []
    : ['--experimental-require-module']),
];

// `ulimit` keeps a leak from ending in a core dump.
const COMMAND = `ulimit -c 0; node=$LINTEL_NODE runner=$LINTEL_RUNNER; unset LINTEL_NODE LINTEL_RUNNER
exec "$node" ${FLAGS.join(' ')} "$runner" ${REQUEST_FD}<&0 ${REPORT_FD}>&1 </dev/null >&2`;

export interface RunnerListener {
  isAwaited(): boolean;
  reported(report: Report): void;
  /** `trace` may hold the stack at which it was stopped. */
  died(cause: string, trace: string): void;
}

/** One process that runs users' blocks. It is ended if it hangs or takes too much memory. */
export class Runner {
  private readonly script: Script;
  private readonly watchdog: Watchdog;
  private unfinished = '';
  private output = '';
  private isBusy = false;
  private logged = { sinceMs: -Infinity, lines: 0 };
  /** Why it is being stopped. */
  private verdict: { cause: string; timer: NodeJS.Timeout } | undefined;

  constructor(private readonly listener: RunnerListener) {
    const variables = {
      // In the dock and in the .deb, the only Node is Electron's.
      ELECTRON_RUN_AS_NODE: '1',
      LINTEL_NODE: process.execPath,
      LINTEL_RUNNER: join(packageRoot(), 'dist/blocks/runner.cjs'),
    };
    this.script = new Script(COMMAND, variables, {
      output: (text) => this.receive(text),
      errorOutput: (text) => this.log(text),
      exited: (ending) => this.die(this.verdict?.cause ?? this.causeOf(ending)),
    });
    this.watchdog = new Watchdog({
      pid: this.script.pid,
      isAwaited: () => this.isBusy || listener.isAwaited(),
      ping: () => this.send({ type: 'ping' }),
      hangs: (cause) => this.interrupt(cause),
      overgrown: () => this.die(TOO_LARGE),
    });
  }

  send(request: Request): void {
    this.script.write(`${JSON.stringify(request)}\n`);
    if (!this.verdict && this.listener.isAwaited()) this.watchdog.start();
  }

  end(): void {
    this.watchdog.stop();
    clearTimeout(this.verdict?.timer);
    this.script.end();
  }

  private receive(text: string): void {
    const lines = (this.unfinished + text).split('\n');
    this.unfinished = lines.pop() ?? '';
    for (const line of lines) {
      const report = parse(line);
      if (!report) return this.die('it wrote to a descriptor that is not its own');
      if (report.type === 'too-large') return this.die(TOO_LARGE);
      if (report.type === 'answer' || report.type === 'pong') this.isBusy = false;
      if (report.type === 'busy' && !this.verdict) {
        this.isBusy = true;
        this.watchdog.start();
      }
      this.listener.reported(report);
      this.watchdog.heard();
    }
  }

  /** What blocks print goes to Lintel's stderr, but cannot fill the disk with its log. */
  private log(text: string): void {
    this.output = (this.output + text).slice(-KEPT_OUTPUT_LENGTH);
    if (this.verdict) return;
    if (performance.now() - this.logged.sinceMs > 60_000)
      this.logged = { sinceMs: performance.now(), lines: 0 };
    for (const line of text.trimEnd().split('\n', LOG_LINES_PER_MINUTE + 1)) {
      const count = ++this.logged.lines;
      if (count <= LOG_LINES_PER_MINUTE) warn(`block: ${line.slice(0, 1000)}`);
      else if (count === LOG_LINES_PER_MINUTE + 1) warn('block: more output is left out for a minute');
    }
  }

  private interrupt(cause: string): void {
    this.watchdog.stop();
    this.output = '';
    this.verdict = { cause, timer: setTimeout(() => this.die(cause), TRACE_WAIT_MS) };
    this.script.signal(SIGINT);
  }

  private causeOf({ description }: Ending): string {
    return /out of memory/i.test(this.output)
      ? `it took more than ${HEAP_MEGABYTES} MB of heap`
      : `it ${description}`;
  }

  private die(cause: string): void {
    this.end();
    this.listener.died(cause, this.verdict ? this.output : '');
  }
}

function parse(line: string): Report | undefined {
  try {
    return JSON.parse(line) as Report;
  } catch {
    return undefined;
  }
}
