import type { PowerProfileValue } from '../../collectors/power-profile';
import { lookUp } from '../../system/data/look-up';

const LABELS = { 'power-saver': 'Power saver', balanced: 'Balanced', performance: 'Performance' };
const CAUSES = {
  'lap-detected': 'lap detected',
  'high-operating-temperature': 'too hot',
};

export function labelOf(profile: string): string {
  return lookUp(LABELS, profile) ?? profile;
}

/** What keeps the profile from being simply the user's choice, a sentence each. */
export function remarksOn({ degraded, holds }: PowerProfileValue): string[] {
  const causes = degraded?.split(',').map((cause) => lookUp(CAUSES, cause) ?? cause);
  return [
    ...(causes ? [`Performance is limited: ${causes.join(', ')}`] : []),
    ...holds.map(({ program, profile, reason }) => `${program} holds ${labelOf(profile)}: ${reason}`),
  ];
}
