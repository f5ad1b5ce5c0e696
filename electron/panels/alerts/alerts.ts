import { withDefaults } from '../../../blocks/options';
import type { CollectorService, Watch } from '../../../collectors/service';
import { alertOptions } from '../../../config/bar-options';
import type { Config } from '../../../config/config';
import { BarBlocks } from '../../../blocks/bar-blocks';
import { batteryConditions, diskConditions, type Condition, type Notice } from './conditions';

/** The most that a hidden bar may wake. Power events still come at once. */
const INTERVAL_MS = 60_000;

/** Sends one notification when a condition begins, and another only after it has been well over. */
export class Alerts {
  private options = withDefaults(alertOptions, {});
  private blocks = new BarBlocks();
  private battery: Watch<'battery'> | undefined;
  private disk: Watch<'disk'> | undefined;
  private seenBattery: Watch<'battery'>['reading'];
  private seenDisk: Watch<'disk'>['reading'];
  private readonly notified = new Set<string>();
  private hasWarned = false;

  constructor(
    private readonly service: CollectorService,
    private readonly notify: (notice: Notice) => Promise<void>,
    private readonly warn: (message: string) => void,
  ) {
    service.subscribe(() => this.update());
  }

  /** The figures are counted and spelled as in `blocks`. */
  configure(written: Config['alerts'], blocks = new BarBlocks()): void {
    this.blocks = blocks;
    const { enabled, battery_percent, disk_percent } = (this.options = withDefaults(alertOptions, written));
    const previous = [this.battery, this.disk];
    this.battery =
      enabled && battery_percent > 0 ? this.service.watch('battery', {}, INTERVAL_MS) : undefined;
    this.disk = enabled && disk_percent > 0 ? this.service.watch('disk', {}, INTERVAL_MS) : undefined;
    for (const watch of previous) watch?.close();
  }

  private update(): void {
    const battery = this.battery?.reading;
    const disk = this.disk?.reading;
    if (battery !== this.seenBattery && battery?.status === 'ok') {
      this.check(
        batteryConditions(this.blocks.count('battery', battery.value), this.options.battery_percent),
      );
    }
    if (disk !== this.seenDisk && disk?.status === 'ok') {
      this.check(diskConditions(disk.value, this.options.disk_percent, this.blocks.diskStyle));
    }
    this.seenBattery = battery;
    this.seenDisk = disk;
  }

  private check(conditions: Condition[]): void {
    for (const { key, notice, isOver } of conditions) {
      if (isOver) this.notified.delete(key);
      if (!notice || this.notified.has(key)) continue;
      this.notified.add(key);
      this.notify(notice).catch((error: Error) => {
        // The next reading tries again: at login the notification daemon may start after the bar.
        this.notified.delete(key);
        if (!this.hasWarned) this.warn(`cannot show the alert "${notice.summary}": ${error.message}`);
        this.hasWarned = true;
      });
    }
  }
}
