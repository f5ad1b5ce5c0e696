import type { XConnection } from '../../../system/x11/connection';

const NOTIFY_MASK = 1;
const SAVER_OFF = 0;
/** Another program draws this kind. xss-lock draws nothing, so that the screen stays in view while it dims. */
const EXTERNAL_SAVER = 2;

/** X also starts its screen saver when DPMS turns the monitors off, so one event tells of both. */
export async function followBlanking(x: XConnection, changed: (isBlanked: boolean) => void): Promise<void> {
  const saver = await x.extension('screen-saver');
  saver.SelectInput(x.root, NOTIFY_MASK);
  x.onEvent(({ name, state, kind }) => {
    if (name === 'ScreenSaverNotify') changed(state !== SAVER_OFF && kind !== EXTERNAL_SAVER);
  });
}
