import { closeSync, writeSync } from 'node:fs';
import { app } from 'electron';
import type { Launch } from './launch';
import { warn } from './warn';

/** How the process starts and ends. */
export class Lifetime {
  private readonly cleanUps: (() => void)[] = [];
  /** Awaited before an orderly end. */
  prepareToEnd: () => Promise<void> = async () => {};
  private readyFd: number | undefined;

  constructor(launch: Launch) {
    this.readyFd = launch.readyFd;
    // The bar is rebuilt from nothing after a crash of the renderer, so no window is not the end.
    app.on('window-all-closed', () => {});
    app.on('will-quit', () => this.cleanUp());
    // Electron's default is a dialog that blocks the bar.
    process.on('uncaughtException', (error) => warn(error.stack ?? error));
    // i3's log may be a pipe whose reader has gone.
    process.stderr.on('error', () => {});
  }

  /** Call it after `app` is ready: Chromium installs handlers of its own until then. */
  endOnSignals(): void {
    for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP'] as const) process.on(signal, () => this.end());
  }

  atEnd(cleanUp: () => void): void {
    this.cleanUps.push(cleanUp);
  }

  /** Tells the launcher that there is no need to hand over to i3bar. */
  reportStarted(): void {
    if (this.readyFd === undefined) return;
    try {
      writeSync(this.readyFd, 'ready\n');
      closeSync(this.readyFd);
    } catch (error) {
      warn(`cannot report the start: ${(error as Error).message}`);
    }
    this.readyFd = undefined;
  }

  end(): void {
    this.reportStarted();
    void this.prepareToEnd().then(() => {
      this.cleanUp();
      app.exit(0);
    });
  }

  fail(cause: unknown): void {
    warn(cause);
    this.cleanUp();
    app.exit(1);
  }

  private cleanUp(): void {
    for (const cleanUp of this.cleanUps.splice(0)) cleanUp();
  }
}
