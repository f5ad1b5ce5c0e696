import { writeSync } from 'node:fs';
import { app } from 'electron';
import { REPORT_FD, type Launch } from './launch';
import { exitAtOnce } from '../system/stuck-threads';
import { warn } from '../system/warn';

/** How the process starts and ends, and what it tells its supervisor of that. */
export class Lifetime {
  private readonly cleanUps: (() => void)[] = [];
  /** Awaited before an orderly end. */
  prepareToEnd: () => Promise<void> = async () => {};
  private readonly supervisorPid: number | undefined;
  private isEnding = false;
  private readonly announceEnd = (): void => {
    // Any other process ignores this signal, should the supervisor be gone and its id taken.
    this.tellSupervisor((pid) => process.kill(pid, 'SIGURG'));
  };

  constructor(launch: Launch) {
    this.supervisorPid = launch.supervisorPid;
    // The bar is rebuilt from nothing after a crash of the renderer, so no window is not the end.
    app.on('window-all-closed', () => {});
    // Until `endOnSignals`, Chromium answers SIGTERM by quitting.
    app.on('before-quit', this.announceEnd);
    app.on('will-quit', () => this.exit(0));
    // Electron's default is a dialog that blocks the bar.
    process.on('uncaughtException', (error) => warn(error.stack ?? error));
    // i3's log may be a pipe whose reader has gone.
    process.stderr.on('error', () => {});
  }

  /** Call it after `app` is ready: Chromium installs handlers of its own until then. */
  endOnSignals(): void {
    for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP'] as const) process.on(signal, () => this.end());
    // From here on it is Electron's own idea to quit, as when a bus is lost, and the bar must come back.
    app.off('before-quit', this.announceEnd);
  }

  atEnd(cleanUp: () => void): void {
    this.cleanUps.push(cleanUp);
  }

  reportStarted(): void {
    this.report('started');
  }

  /** Ends for good: the supervisor starts no other. */
  end(): void {
    if (this.isEnding) return;
    this.isEnding = true;
    this.announceEnd();
    void this.prepareToEnd().then(() => this.exit(0));
  }

  /** The supervisor tries again without the tuning flags, or hands over to i3bar. */
  fail(cause: unknown): void {
    if (this.isEnding) return;
    this.isEnding = true;
    if (this.supervisorPid === undefined) warn(cause);
    this.report(`fault ${cause instanceof Error ? cause.message : String(cause)}`);
    void this.prepareToEnd().then(() => this.exit(1));
  }

  private exit(status: number): void {
    this.cleanUp();
    try {
      // Under Wayland, Chromium's own way out often waits for ever for its event thread. Its helpers end with us.
      exitAtOnce(status);
    } catch {
      // The fault may be that the native addon does not load.
      app.exit(status);
    }
  }

  /** The supervisor takes the first line as the end of the start, and leaves the others to the launcher. */
  private report(line: string): void {
    this.tellSupervisor(() => writeSync(REPORT_FD, `\n${line.replaceAll('\n', ' ')}\n`));
  }

  private tellSupervisor(tell: (pid: number) => void): void {
    try {
      if (this.supervisorPid !== undefined) tell(this.supervisorPid);
    } catch (error) {
      warn(`the supervisor has gone: ${(error as Error).message}`);
    }
  }

  private cleanUp(): void {
    for (const cleanUp of this.cleanUps.splice(0)) {
      // One that fails, as when Chromium still writes to its profile, must not keep the bar from ending.
      try {
        cleanUp();
      } catch (error) {
        warn(error);
      }
    }
  }
}
