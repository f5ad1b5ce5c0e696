import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { HistoryFile } from '../file/history-file';
import { Keeper } from '../file/keeper';
import { History } from '../history';
import { MINUTE_MS } from '../pace';
import { Machine } from './machine';

export const SHOWN = { barMs: 5000, sampleMs: 5000 };
export const HIDDEN = { isHidden: true, barMs: MINUTE_MS, sampleMs: MINUTE_MS } as const;

/** Where a test's history goes. Its folder does not exist yet. */
export function temporaryPath() {
  const folder = mkdtempSync(join(tmpdir(), 'history-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return join(folder, 'lintel/history');
}

/** A bar's history and its real file, on a machine with a stepped clock. */
export class KeptBar {
  machine = new Machine();
  history = new History(this.machine.service);
  warnings = [];
  file;
  keeper;

  /** With `now`, its clock begins there, as that of a bar which follows another. */
  static async start(path, { pace = SHOWN, now = undefined } = {}) {
    const bar = new KeptBar();
    const { service, time } = bar.machine;
    if (now !== undefined) await time.jump(now - time.now());
    bar.file = new HistoryFile(path);
    bar.keeper = new Keeper(service, bar.history, bar.file, (message) => bar.warnings.push(message));
    bar.keeper.setOn(true);
    bar.history.setPace(pace);
    onTestFinished(() => bar.kill());
    return bar;
  }

  get now() {
    return this.machine.time.now();
  }

  /** The clock stands still while the file is written. */
  async run(ms) {
    for (const end = this.now + ms; this.now < end;) {
      await this.machine.time.step(Math.min(end - this.now, MINUTE_MS - (this.now % MINUTE_MS)));
      await this.written();
    }
  }

  async jump(ms) {
    await this.machine.time.jump(ms);
    await this.written();
  }

  /** The kernel frees the lock, and nothing else happens. */
  kill() {
    this.file.release();
  }

  /** A track's points as a panel that opens now would show them. */
  async look(track, range) {
    await this.keeper.setLookedAt(true);
    await this.keeper.setLookedAt(false);
    return this.history[track].points(range, this.now);
  }

  private async written() {
    while (this.keeper.writingSince !== undefined) await new Promise(setImmediate);
  }
}

export async function samplesIn(path, name = 'cpu') {
  const { series } = await new HistoryFile(path).read();
  return series.find((each) => each.name === name)?.samples ?? [];
}

export const namesIn = ({ culprits }) => [...new Set(Object.values(culprits).map((list) => list[0]?.name))];
