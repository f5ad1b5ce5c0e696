import { clipboard } from 'electron';
import { openShell } from '../../../system/wayland/shell';
import type { OpenDisplay } from '../display';
import { openClipboard } from './clipboard';
import { FloatingDashboard } from './dashboard';
import { FrameHost } from './host';
import { Outputs } from './outputs';

/** Electron has no layer shell. So the page is drawn offscreen, and shown on surfaces of Lintel's own connection. */
export const openDisplay: OpenDisplay = async (page, listener) => {
  const shell = await openShell();
  shell.connection.onEnd = (fault) => (fault ? page.onUnusable(fault.message) : listener.ended());
  const outputs = new Outputs(shell.connection, listener.changed);
  const firstScreen = await outputs.first();
  const host = new FrameHost(shell, outputs, page);
  page.setHost(host);
  const { stage } = host;
  let copy: ((text: string) => void) | undefined;

  return {
    firstScreen,
    stopsCoveredScripts: false,
    pointer: async () => ({ ...stage.seat.position, modifierMask: 0 }),
    cornerOf: async ({ bounds: { x, y } }) => ({ x, y }),
    onExtraButton: (heard) => void (host.onExtraButton = heard),
    copy: (text) => (stage.seat.hasKeys ? (copy ??= openClipboard(stage))(text) : clipboard.writeText(text)),
    dashboard: (context, heard) => new FloatingDashboard(stage, context, heard),
    reveal: async (context, store) => (await import('./reveal')).reveal(stage, context, store),
    programs: async (icons, heard) => new (await import('./programs')).NamedPrograms(icons, heard),
  };
};
