import type { CollectorService, Watch } from '../../collectors/service';
import type { TemperatureValue } from '../../collectors/temperature';
import * as spell from '../../format/units';
import { valueOf } from '../../system/data/value-of';
import type { Condition } from './conditions';

/** For a sensor that names no limit. Some Ryzens are made to work at 95 degrees, and others at 100. */
const USUAL_LIMIT_CELSIUS = 105;
/** A lower limit is a fan's, or a fault of the firmware. */
const LEAST_LIMIT_CELSIUS = 80;
/** No CPU keeps running at this, so the sensor is broken. */
const IMPOSSIBLE_CELSIUS = 125;
/** With a reading each minute, this is the third in a row. */
const STAY_MS = 90_000;
const MARGIN_CELSIUS = 10;

/** Tells when the CPU stays at its critical temperature. A burst of work may touch that, and does no harm. */
export class Heat {
  private critical: Watch<'temperature'> | undefined;
  private hotSince: number | undefined;

  constructor(private readonly service: CollectorService) {}

  /** Without `ownLimit`, the sensor's holds. */
  conditions({ celsius, path }: TemperatureValue, ownLimit: number | undefined): Condition[] {
    if (celsius >= IMPOSSIBLE_CELSIUS) return [];
    const limit = ownLimit ?? this.limitOf(path);
    const now = this.service.system.time.monotonic();
    this.hotSince = celsius >= limit ? (this.hotSince ?? now) : undefined;
    return [
      {
        key: 'temperature',
        notification: {
          summary: 'CPU too hot',
          body: `It is at ${spell.temperature(celsius)}, and its limit is ${spell.temperature(limit)}.`,
          icon: 'dialog-warning',
          critical: true,
          percent: Math.round(celsius),
        },
        isDue: now - (this.hotSince ?? now) >= STAY_MS,
        isOver: celsius < limit - MARGIN_CELSIUS,
      },
    ];
  }

  /** It is read once. Only hwmon's counts: at a thermal zone's, the kernel shuts the machine down. */
  private limitOf(path: string): number {
    if (path.endsWith('_input'))
      this.critical ??= this.service.watch(
        'temperature',
        { path: path.replace(/input$/, 'crit') },
        Infinity,
        { retries: false },
      );
    const celsius = valueOf(this.critical?.reading)?.celsius ?? 0;
    return celsius >= LEAST_LIMIT_CELSIUS && celsius < IMPOSSIBLE_CELSIUS ? celsius : USUAL_LIMIT_CELSIUS;
  }
}
