import { execFile, spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { packageRoot } from '../../system/package-root';
import { findRuntime } from '../../cli/runtime/find';
import './no-buses';
import { processesAt, signalAll, type ProcessEntry } from './processes';
import { until } from './until';

/** The built command. */
export const LINTEL = join(packageRoot(), 'dist/lintel.cjs');

const GRACE_MS = 2000;

/** A private home with `lintel` on PATH, cut off from the user's display, sound and buses. */
export class Session {
  readonly home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'desktop-')));
  /** What every program started here gets. Changes apply to later ones. */
  readonly env: Record<string, string>;
  private readonly logPath = join(this.home, 'session.log');
  private readonly killAll = (): void => signalAll(this.processes(), 'SIGKILL');

  constructor(env: Record<string, string> = {}) {
    const [bin, runtimeFolder] = [join(this.home, 'bin'), join(this.home, 'run')];
    for (const folder of [bin, runtimeFolder]) fs.mkdirSync(folder, { mode: 0o700 });
    fs.symlinkSync(LINTEL, join(bin, 'lintel'));
    fs.writeFileSync(this.logPath, '');
    this.write('.config/pulse/client.conf', 'autospawn = no\n');
    const electron = findRuntime()?.path;
    this.env = {
      HOME: this.home,
      PATH: `${bin}:${process.env.PATH}`,
      LANG: 'C.UTF-8',
      XDG_CONFIG_HOME: join(this.home, '.config'),
      XDG_CACHE_HOME: join(this.home, '.cache'),
      XDG_RUNTIME_DIR: runtimeFolder,
      DBUS_SESSION_BUS_ADDRESS: `unix:path=${runtimeFolder}/bus`,
      DBUS_SYSTEM_BUS_ADDRESS: `unix:path=${runtimeFolder}/system-bus`,
      NO_AT_BRIDGE: '1',
      ...(electron && { LINTEL_ELECTRON: electron }),
      ...env,
    };
    process.once('exit', this.killAll);
  }

  /** Writes a file, relative to the home, and gives its full path. One that starts with `#!` can be run. */
  write(path: string, content: string): string {
    const file = resolve(this.home, path);
    fs.mkdirSync(dirname(file), { recursive: true });
    fs.writeFileSync(file, content, { mode: content.startsWith('#!') ? 0o755 : 0o644 });
    return file;
  }

  /** Runs a program to its end and gives its trimmed stdout. Rejects if it fails. */
  async run(program: string, ...args: string[]): Promise<string> {
    const options = { env: this.env, cwd: this.home, maxBuffer: 2 ** 26 };
    return (await promisify(execFile)(program, args, options)).stdout.trim();
  }

  /** Runs `lintel` to its end, whatever its exit status. */
  lintel(...args: string[]): Promise<{ status: number | null; stdout: string; stderr: string }> {
    return new Promise((done) => {
      const child = execFile('lintel', args, { env: this.env, cwd: this.home }, (_, stdout, stderr) =>
        done({ status: child.exitCode, stdout, stderr }),
      );
    });
  }

  /** Starts a program that `stop` will end. Unless `stdio` is given, its output goes to the log. */
  spawn(program: string, args: readonly string[] = [], options: SpawnOptions = {}): ChildProcess {
    const log = fs.openSync(this.logPath, 'a');
    const env = { ...this.env, ...options.env };
    const child = spawn(program, args, { stdio: ['pipe', log, log], ...options, cwd: this.home, env });
    fs.closeSync(log);
    return child;
  }

  /** All output so far, that of the programs started by i3 included. */
  log(): string {
    return fs.readFileSync(this.logPath, 'utf8');
  }

  /** Everything that runs in this session, or only the processes of one exact name. */
  processes(name?: string): ProcessEntry[] {
    return processesAt(this.home).filter((entry) => name === undefined || entry.name === name);
  }

  /** Ends this session's processes, and no others, and removes the home. */
  async stop(): Promise<void> {
    const killAfterMs = Date.now() + GRACE_MS;
    signalAll(this.processes(), 'SIGTERM');
    await until("the session's processes to end", () => {
      if (Date.now() > killAfterMs) this.killAll();
      return this.processes().length === 0;
    });
    process.off('exit', this.killAll);
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 3 });
  }
}
