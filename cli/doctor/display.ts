import { XConnection } from '../../system/x11/connection';
import { isWayland, missingDisplay, WAYLAND } from '../launch/display';
import { fine, inTime, problem, type Finding } from './finding';

export async function checkDisplay(): Promise<{ finding: Finding; x?: XConnection }> {
  if (isWayland(undefined)) return { finding: problem('display', WAYLAND) };
  const cause = missingDisplay();
  if (cause) {
    const fix = 'run this inside your X session. "lintel status" works without one';
    return { finding: problem('display', { cause, fix }) };
  }
  try {
    const x = await inTime(XConnection.open(), 'the X server');
    return { finding: fine('display', `X11 on ${process.env.DISPLAY}`), x };
  } catch (error) {
    return {
      finding: problem('display', { cause: (error as Error).message, fix: 'check DISPLAY and XAUTHORITY' }),
    };
  }
}
