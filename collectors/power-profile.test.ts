import { expect, test } from 'vitest';
import { startPowerProfiles } from '../e2e/testbed/power-services';
import { powerProfile } from './power-profile';
import { failed, ok } from './reading';
import { privateBuses } from './testing/buses';

test.for(['net.hadess.PowerProfiles', 'org.freedesktop.UPower.PowerProfiles'])(
  'the daemon is read and set as %s',
  async (name) => {
    const { session, watch } = await privateBuses();
    const probe = watch(powerProfile);
    await expect.poll(() => probe.latest?.status).toBe('absent');
    const daemon = await startPowerProfiles(session, name);
    const profiles = ['power-saver', 'balanced', 'performance'];
    await expect
      .poll(() => probe.latest)
      .toEqual(ok({ profile: 'balanced', profiles, degraded: null, holds: [] }));

    const step = (by, wraps) => probe.act({ type: 'step', by, wraps }).then(daemon.active);
    expect(await step(1, false)).toBe('performance');
    expect(await step(1, false)).toBe('performance');
    expect(await step(1, true)).toBe('power-saver');
    expect(await step(-1, false)).toBe('power-saver');
    await Promise.all([step(1, false), step(1, false)]);
    expect(await daemon.active()).toBe('performance');
    await expect(probe.act({ type: 'set', profile: 'turbo' })).rejects.toThrow(
      'no profile "turbo", only power-saver, balanced, performance',
    );
    await daemon.set({ ActiveProfile: ['u', 7] });
    await expect.poll(() => probe.latest).toEqual(failed(`${name} sent no valid ActiveProfile`));
    await daemon.stop();
    await expect.poll(() => probe.latest.status).toBe('absent');
  },
);
