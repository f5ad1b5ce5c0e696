import { promisify } from 'node:util';
import { createClient } from 'x11';
import type { Desktop } from './desktop';
import { until } from './until';

const SAVER_ON = 1;
const TIMEOUT_SECONDS = 1;

async function withExtension<Result>(
  desktop: Desktop,
  name: string,
  task: (extension: any, root: number) => Result | Promise<Result>,
): Promise<Result> {
  const options = { display: desktop.env.DISPLAY, shm: false, disableBigRequests: true };
  const { client, screen } = await promisify(createClient as any)(options);
  try {
    return await task(await promisify(client.require.bind(client))(name), screen[0].root);
  } finally {
    await promisify(client.close.bind(client))();
  }
}

/** Presses and releases a key. Unlike xdotool, it does not put the keyboard's layout back afterwards. */
export function pressKeycode(desktop: Desktop, keycode: number): Promise<void> {
  return withExtension(desktop, 'xtest', (xtest, root) => {
    for (const type of [xtest.KeyPress, xtest.KeyRelease]) xtest.FakeInput(type, keycode, 0, root, 0, 0);
  });
}

/** Whether the screen saver stays off although the user has been idle for well over its time-out. */
export function staysAwake(desktop: Desktop): Promise<boolean> {
  return withExtension(desktop, 'screen-saver', async (saver, root) => {
    await desktop.run('xset', 's', 'reset', 's', `${TIMEOUT_SECONDS}`);
    const { state } = await until('the screen saver or a long rest', async () => {
      const info = await promisify(saver.QueryInfo)(root);
      return (info.state === SAVER_ON || info.idle > TIMEOUT_SECONDS * 2000) && info;
    });
    await desktop.run('xset', 's', 'off', 's', 'reset');
    return state !== SAVER_ON;
  });
}
