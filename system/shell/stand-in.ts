import type { ChildProcess } from 'node:child_process';
import type { Socket } from 'node:net';
import { spawnShell } from './spawn';

/** The programs whose users refresh their line with `killall -SIGUSR1 NAME`. */
const PROGRAMS = ['i3status', 'rs-blocks'];
const [SIGUSR1, SIGUSR2] = [10, 12];
const RESTART_MS = 1000;

/**
 * Keeps a sleeping shell under the name of the program that Lintel replaces, which passes refresh signals on.
 * A process has one name, and Lintel's own must stay `lintel`.
 */
export class StandIn {
  private shell: ChildProcess | undefined;
  private script = '';

  constructor(private readonly warn: (message: string) => void) {}

  /** Any other `program` than one of the two ends the stand-in. */
  set(program: string | undefined, updateSignals: readonly number[]): void {
    const name = PROGRAMS.find((known) => known === program);
    const script = name ? scriptFor(name, new Set([SIGUSR1, SIGUSR2, ...updateSignals])) : '';
    if (script === this.script) return;
    this.script = script;
    this.shell?.kill('SIGKILL');
    this.shell = undefined;
    if (name) this.start(name);
  }

  private start(name: string): void {
    const failed = (error: Error): void =>
      this.warn(`signals to ${name} will not reach Lintel: ${error.message}`);
    try {
      // `pidof` goes by the first argument.
      const shell = (this.shell = spawnShell(this.script, {}, ['pipe', 'ignore', 'ignore'], name));
      // After a plain `killall i3status` the blocks go on, so the key bindings must too.
      const startAgain = (): void => void (this.shell === shell && this.start(name));
      shell
        .on('error', failed)
        .on('exit', () => setTimeout(startAgain, RESTART_MS).unref())
        .unref();
      (shell.stdin as Socket | null)?.unref();
    } catch (error) {
      failed(error as Error);
    }
  }
}

/** It takes the name only once a signal would not kill it. Its input ends when Lintel does; a signal ends a `read` too. */
function scriptFor(name: string, signals: ReadonlySet<number>): string {
  return [
    ...[...signals].map((signal) => `trap 'signalled=1; kill -${signal} $PPID' ${signal}`),
    `printf ${name} > /proc/self/comm`,
    'until signalled=; read -r _; [ -z "$signalled" ]; do :; done',
  ].join('\n');
}
