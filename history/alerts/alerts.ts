import type { BatteryValue } from '../../collectors/battery';
import type { CollectorService, Watch } from '../../collectors/service';
import type { DiskStyle } from '../../format/disk';
import {
  BATTERY_KEY,
  batteryConditions,
  CRITICAL_KEY,
  diskConditions,
  type Condition,
  type Notification,
} from './conditions';
import type { AlertLedger } from './ledger';
import type { Sent } from './notify';

/** The most that a hidden bar may wake. Power events still come at once. */
const INTERVAL_MS = 60_000;
const NO_RETRIES = { retries: false };

/** The `[alerts]` table of the config, with its defaults filled in. */
export interface AlertOptions {
  enabled: boolean;
  battery_percent: number;
  disk_percent: number;
}

/** How the bar's blocks count and spell what an alert tells of. */
export interface BarFigures {
  count(name: 'battery', value: BatteryValue): BatteryValue;
  diskStyle: DiskStyle;
}

/**
 * Sends one notification when a condition begins, and keeps it up to date while it shows. Another comes only after the
 * value has gone well back from its limit.
 */
export class Alerts {
  private settings: { options: AlertOptions; figures: BarFigures } | undefined;
  private battery: Watch<'battery'> | undefined;
  private disk: Watch<'disk'> | undefined;
  private seenBattery: Watch<'battery'>['reading'];
  private seenDisk: Watch<'disk'>['reading'];
  private hasWarned = false;
  private readonly sent = new Map<string, Promise<Sent | void>>();
  /** The figure at which each condition was last shown without the daemon. */
  private readonly alarmed = new Map<string, number>();

  constructor(
    private readonly service: CollectorService,
    private readonly ledger: AlertLedger,
    private readonly notify: (notification: Notification) => Promise<Sent>,
    /** Shows a battery's alert without the daemon, which may be missing or hold everything back. */
    private readonly alarm: (notification: Notification) => void,
    private readonly warn: (message: string) => void,
  ) {
    service.subscribe(() => this.update());
  }

  configure(options: AlertOptions, figures: BarFigures): void {
    this.settings = { options, figures };
    const { enabled, battery_percent, disk_percent } = options;
    const previous = [this.battery, this.disk];
    this.battery =
      enabled && battery_percent > 0 ? this.service.watch('battery', {}, INTERVAL_MS, NO_RETRIES) : undefined;
    this.disk =
      enabled && disk_percent > 0 ? this.service.watch('disk', {}, INTERVAL_MS, NO_RETRIES) : undefined;
    for (const watch of previous) watch?.close();
    // The readings may be the same, but they are judged by new limits.
    this.seenBattery = this.seenDisk = undefined;
    for (const key of this.ledger.keys) {
      if (key.startsWith(BATTERY_KEY) ? this.battery : this.disk) continue;
      this.ledger.forget(key);
      this.takeBack(key);
    }
  }

  private update(): void {
    if (!this.settings) return;
    const { options, figures } = this.settings;
    const battery = this.battery?.reading;
    const disk = this.disk?.reading;
    if (battery !== this.seenBattery && battery?.status === 'ok') {
      this.check(batteryConditions(figures.count('battery', battery.value), options.battery_percent));
    }
    if (disk !== this.seenDisk && disk?.status === 'ok') {
      this.check(diskConditions(disk.value, options.disk_percent, figures.diskStyle));
    }
    this.seenBattery = battery;
    this.seenDisk = disk;
  }

  private check(conditions: Condition[]): void {
    for (const { key, notification, isDue, isOver } of conditions) {
      if (isOver) this.ledger.forget(key);
      if (isOver || !notification) this.takeBack(key);
      else void this.sent.get(key)?.then((sent) => sent?.update(notification));
      if (isDue && this.ledger.claim(key) && notification) this.sent.set(key, this.send(key, notification));
      if (isOver) this.alarmed.delete(key);
      if (key === CRITICAL_KEY && isDue && notification) this.alarmIfLower(key, notification);
    }
  }

  private alarmIfLower(key: string, notification: Notification): void {
    const percent = notification.percent ?? 0;
    if (percent >= (this.alarmed.get(key) ?? Infinity)) return;
    this.alarmed.set(key, percent);
    this.alarm(notification);
  }

  private send(key: string, notification: Notification): Promise<Sent | void> {
    return this.notify(notification).catch((error: Error) => {
      // The next reading tries again: at login the notification daemon may start after the bar.
      this.ledger.giveBack(key);
      if (key === BATTERY_KEY && !this.alarmed.has(key)) this.alarmIfLower(key, notification);
      if (!this.hasWarned) this.warn(`cannot show the alert "${notification.summary}": ${error.message}`);
      this.hasWarned = true;
    });
  }

  private takeBack(key: string): void {
    void this.sent.get(key)?.then((sent) => sent?.close());
    this.sent.delete(key);
  }
}
