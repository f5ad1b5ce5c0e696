import type { Reading } from '../collectors/reading';
import type { BlockType, Presentation } from './block-type';
import { ALERT_ICON } from './icon';

/** How a block shows a reading that failed or does not come, unless its type says otherwise. */
export function presentFault(
  { title }: Pick<BlockType, 'title'>,
  { reason, stale }: Extract<Reading<never>, { status: 'error' }>,
): Presentation {
  const fault = stale ? 'stale' : 'error';
  return {
    message: `${title}: ${stale ? fault : reason}`,
    shortText: [{ outside: `${title}: ${fault}` }],
    state: stale ? 'degraded' : 'bad',
    icon: ALERT_ICON,
    tag: undefined,
  };
}
