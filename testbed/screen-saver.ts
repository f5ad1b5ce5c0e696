import { createClient } from 'x11';
import type { Desktop } from './desktop';
import { until } from './until';

const SAVER_ON = 1;
const TIMEOUT_SECONDS = 1;

/** Whether the screen saver stays off although the user has been idle for well over its time-out. */
export async function staysAwake(desktop: Desktop): Promise<boolean> {
  const display: any = await new Promise((resolve, reject) => {
    const options = { display: desktop.env.DISPLAY, shm: false, disableBigRequests: true } as const;
    createClient(options, (error, opened) => (error ? reject(error) : resolve(opened)));
  });
  const saver: any = await new Promise((resolve) =>
    display.client.require('screen-saver', (_: unknown, found: unknown) => resolve(found)),
  );
  await desktop.run('xset', 's', 'reset', 's', `${TIMEOUT_SECONDS}`);
  const { state } = await until('the screen saver or a long rest', async () => {
    const info: any = await new Promise((resolve) =>
      saver.QueryInfo(display.screen[0].root, (_: unknown, reply: unknown) => resolve(reply)),
    );
    return (info.state === SAVER_ON || info.idle > TIMEOUT_SECONDS * 2000) && info;
  });
  await desktop.run('xset', 's', 'off', 's', 'reset');
  display.client.terminate();
  return state !== SAVER_ON;
}
