import type { ChildProcess } from 'node:child_process';
import type { Session } from './session';
import { until } from './until';

/** dunst, on a session that has a display and a bus. Its notifications stay until they are closed. */
export async function startDunst(session: Session): Promise<ChildProcess> {
  const timeouts = ['low', 'normal', 'critical'].map((urgency) => `[urgency_${urgency}]\ntimeout = 0\n`);
  const config = session.write(
    'dunstrc',
    `[global]\norigin = bottom-left\nnotification_limit = 3\nindicate_hidden = no\n${timeouts.join('')}`,
  );
  const dunst = session.spawn('dunst', ['-config', config]);
  await until('dunst', () => session.run('dunstctl', 'is-paused'));
  return dunst;
}
