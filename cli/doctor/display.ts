import { displayKind } from '../../system/display-kind';
import { XConnection } from '../../system/x11/connection';
import { dockingProblem, missingDisplay } from '../launch/display';
import { fine, inTime, problem, type Finding } from './finding';

export async function checkDisplay(): Promise<{ finding: Finding; x?: XConnection }> {
  const kind = displayKind();
  const cause = await inTime(missingDisplay(kind), 'the compositor').catch((error: Error) => error.message);
  if (cause) {
    const fix = 'run this inside your graphical session. "lintel status" works without one';
    return { finding: problem('display', { cause, fix }) };
  }
  if (kind === 'wayland') {
    const found = await dockingProblem(kind);
    return {
      finding: found
        ? problem('display', found)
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
