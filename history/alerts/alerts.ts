import type { BatteryValue } from '../../collectors/battery';
import type { ValueOf } from '../../collectors/registry';
import type { CollectorService, Watch } from '../../collectors/service';
import type { DiskStyle } from '../../format/disk';
import { MINUTE_MS } from '../pace';
import {
  batteryConditions,
  batteryLevels,
  CRITICAL_KEY,
  diskConditions,
  LOW_KEY,
  MEMORY_KEY,
  memoryConditions,
  type Condition,
  type Notification,
} from './conditions';
import { Countdown, type AlertOutlets } from './countdown';
import { Heat } from './heat';
import { nameLargestProgram } from './largest-program';
import type { AlertLedger } from './ledger';
import type { Sent } from './notify';

const TOPICS = ['battery', 'disk', 'memory', 'temperature'] as const;
type Topic = (typeof TOPICS)[number];

/** The `[alerts]` table of the config, with its defaults filled in. */
export interface AlertOptions {
  enabled: boolean;
  battery_percent: number | readonly number[];
  battery_command: string | undefined;
  disk_percent: number;
  memory_percent: number;
  cpu_celsius: number | undefined;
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
  private readonly watches = new Map<Topic, { watch: Watch; seen?: unknown }>();
  private memoryMs = MINUTE_MS;
  private hasWarned = false;
  private readonly sent = new Map<string, Promise<Sent | void>>();
  /** The figure at which each condition was last shown without the daemon. */
  private readonly alarmed = new Map<string, number>();
  /** Kept while the memory is short, so that an alert which finds no daemon does not scan again at each try. */
  private largestProgram: Promise<string> | undefined;
  private readonly heat: Heat;
  private readonly countdown: Countdown;

  constructor(
    private readonly service: CollectorService,
    private readonly ledger: AlertLedger,
    private readonly outlets: AlertOutlets,
  ) {
    this.heat = new Heat(service);
    this.countdown = new Countdown(service.system.time, ledger, outlets, () =>
      this.watches.get('battery')?.watch.refresh(),
    );
    service.subscribe(() => this.update());
  }

  configure(options: AlertOptions, figures: BarFigures): void {
    this.settings = { options, figures };
    const isOn: Record<Topic, boolean> = {
      battery: batteryLevels(options.battery_percent).length > 0,
      disk: options.disk_percent > 0,
      memory: options.memory_percent > 0,
      temperature: options.cpu_celsius !== 0,
    };
    // The readings may be the same, but new watches have them judged by the new limits.
    for (const topic of TOPICS) this.watch(topic, options.enabled && isOn[topic]);
    if (!this.watches.has('battery') || !options.battery_command) this.countdown.reset();
  }

  /** Memory can run out within a minute, so it is judged whenever the history reads it. The rest is read each minute. */
  setMemoryPace(intervalMs: number): void {
    if (intervalMs === this.memoryMs) return;
    this.memoryMs = intervalMs;
    this.watch('memory', this.watches.has('memory'));
  }

  private watch(topic: Topic, isOn: boolean): void {
    const previous = this.watches.get(topic);
    const intervalMs = topic === 'memory' ? this.memoryMs : MINUTE_MS;
    if (isOn)
      this.watches.set(topic, {
        watch: this.service.watch(topic, {}, intervalMs, { retries: false }) as Watch,
      });
    else {
      this.watches.delete(topic);
      this.endAllBut([], topic);
    }
    previous?.watch.close();
  }

  /** The value, if it has been read since the last call. */
  private fresh<Name extends Topic>(topic: Name): ValueOf<Name> | undefined {
    const entry = this.watches.get(topic);
    const reading = entry?.watch.reading;
    if (!entry || reading === entry.seen) return undefined;
    entry.seen = reading;
    return reading?.status === 'ok' ? (reading.value as ValueOf<Name>) : undefined;
  }

  private update(): void {
    if (!this.settings) return;
    const { options, figures } = this.settings;
    const [battery, disk] = [this.fresh('battery'), this.fresh('disk')];
    const [memory, temperature] = [this.fresh('memory'), this.fresh('temperature')];
    if (battery) this.checkBattery(figures.count('battery', battery), options);
    if (disk) this.check(diskConditions(disk, options.disk_percent, figures.diskStyle));
    if (memory) this.check(memoryConditions(memory, options.memory_percent));
    if (temperature) this.check(this.heat.conditions(temperature, options.cpu_celsius));
  }

  private checkBattery(battery: BatteryValue, { battery_percent, battery_command }: AlertOptions): void {
    const conditions = batteryConditions(battery, batteryLevels(battery_percent));
    const critical = conditions.at(-1);
    if (!critical) return;
    // The config may have had more levels before.
    this.endAllBut(conditions, 'battery');
    this.check(conditions);
    this.countdown.follow(battery_command, critical);
  }

  private check(conditions: Condition[]): void {
    for (const { key, notification, isDue, isOver } of conditions) {
      if (isOver) this.end(key);
      else if (!notification) this.takeBack(key);
      else void this.sent.get(key)?.then((sent) => sent?.update(notification));
      if (isDue && this.ledger.claim(key) && notification) this.sent.set(key, this.send(key, notification));
      if (key === CRITICAL_KEY && isDue && notification) this.alarmIfLower(key, notification);
    }
  }

  private alarmIfLower(key: string, notification: Notification): void {
    const percent = notification.percent ?? 0;
    if (percent >= (this.alarmed.get(key) ?? Infinity)) return;
    this.alarmed.set(key, percent);
    this.outlets.alarm(notification);
  }

  private async send(key: string, notification: Notification): Promise<Sent | void> {
    const culprit = key === MEMORY_KEY && (await (this.largestProgram ??= nameLargestProgram(this.service)));
    try {
      return await this.outlets.notify(
        culprit ? { ...notification, body: `${notification.body} ${culprit}` } : notification,
      );
    } catch (error) {
      // The next reading tries again: at login the notification daemon may start after the bar.
      this.ledger.giveBack(key);
      if (key.startsWith(LOW_KEY) && !this.alarmed.has(key)) this.alarmIfLower(key, notification);
      if (!this.hasWarned)
        this.outlets.warn(`cannot show the alert "${notification.summary}": ${(error as Error).message}`);
      this.hasWarned = true;
    }
  }

  private endAllBut(kept: readonly Condition[], topic: Topic): void {
    for (const key of this.ledger.keys)
      if (key.startsWith(topic) && !kept.some((each) => each.key === key)) this.end(key);
  }

  private end(key: string): void {
    this.ledger.forget(key);
    this.alarmed.delete(key);
    if (key === MEMORY_KEY) this.largestProgram = undefined;
    this.takeBack(key);
  }

  private takeBack(key: string): void {
    void this.sent.get(key)?.then((sent) => sent?.close());
    this.sent.delete(key);
  }
}
