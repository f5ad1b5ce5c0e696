import { displayKind } from '../../system/display-kind';
import { XConnection } from '../../system/x11/connection';
import { tryDisplay, type DisplayCheck } from '../launch/display';
import { fine, inTime, problem, type Finding } from './finding';

export async function checkDisplay(): Promise<{ finding: Finding; x?: XConnection }> {
  const kind = displayKind();
  const { missing: cause, docking } = await inTime(tryDisplay(kind), 'the compositor').catch(
    (error: Error): DisplayCheck => ({ missing: error.message }),
  );
  if (cause) {
    const fix = 'run this inside your graphical session. "lintel status" works without one';
    return { finding: problem('display', { cause, fix }) };
  }
  if (kind === 'wayland') {
    return {
      finding: docking
        ? problem('display', docking)
        : fine('display', `Wayland on ${process.env.WAYLAND_DISPLAY}`),
    };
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
