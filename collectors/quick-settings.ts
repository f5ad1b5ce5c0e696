import { valueOf } from '../system/data/value-of';
import { followService } from './bus/follow-service';
import type { Collector } from './collector';
import { keepAwake } from './keep-awake';
import { dunstService } from './notifications/dunst';
import { ok } from './reading';

export interface QuickSettingsValue {
  doesNotDisturb: boolean;
  keepsAwake: boolean;
}

/**
 * The two switches that show on the bar, and nothing of the popover. Holding keep awake is what lets it stay on after
 * the popover has closed. It waits for no service, so that one that hangs cannot spoil the block.
 */
export const quickSettings: Collector<QuickSettingsValue> = (system, params, changed) => {
  const dunst = followService(
    system,
    dunstService(async () => ({})),
    changed,
  );
  const awake = keepAwake(system, params, changed);
  return {
    async read() {
      const keepsAwake = await Promise.resolve(awake.read()).then(
        (reading) => valueOf(reading)?.on ?? false,
        () => false,
      );
      const notifications = dunst.read();
      const doesNotDisturb = !(notifications instanceof Promise) && valueOf(notifications)?.paused === true;
      return ok({ doesNotDisturb, keepsAwake });
    },
    close() {
      dunst.close();
      awake.close?.();
    },
  };
};
