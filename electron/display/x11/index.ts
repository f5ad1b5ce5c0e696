import { clipboard } from 'electron';
import { SOCKET_PROPERTY } from '../../../system/i3/protocol';
import { XConnection } from '../../../system/x11/connection';
import { MANAGER_PROPERTY, runningManager } from '../../../system/x11/ewmh';
import type { OpenDisplay } from '../display';
import { onGrabbedButton } from './buttons';
import { DashboardWindow } from './dashboard';
import { WindowHost } from './host';
import { followModifiers } from './modifiers';
import { followScreen } from './screen';
import { followXSetting } from './xsettings';

/** Surfaces are Electron's own windows. A connection of Lintel's own does what Electron has no API for. */
export const openDisplay: OpenDisplay = async (page, listener) => {
  const x = await XConnection.open();
  x.client.on('end', listener.ended);
  const firstScreen = await followScreen(x, (screen) => {
    host.setScale(screen.scale);
    listener.changed(screen);
  });
  const host = new WindowHost(x, page, firstScreen.scale);
  page.setHost(host);

  return {
    firstScreen,
    stopsCoveredScripts: true,
    async pointer() {
      const { rootX, rootY, keyMask } = await x.pointer();
      return { x: rootX, y: rootY, modifierMask: keyMask };
    },
    cornerOf: ({ surfaceId }) => x.bounds(surfaceId),
    onExtraButton: (heard) => onGrabbedButton(x, heard),
    copy: (text) => clipboard.writeText(text),
    dashboard: (context, heard) => new DashboardWindow(x, context, heard),
    reveal: async (context, store) => (await import('./reveal')).Reveal.open(context, store),
    programs: async (icons, heard) => (await import('./window-programs')).WindowPrograms.open(icons, heard),
    followModifiers: (changed) => followModifiers(x, changed),
    announced: {
      socket: async () => (await x.property(x.root, SOCKET_PROPERTY)).toString(),
      manager: () => runningManager(x),
      // i3 writes its property at every start, once its socket listens.
      watch: (changed) =>
        Promise.all([SOCKET_PROPERTY, MANAGER_PROPERTY].map((name) => x.onRootProperty(name, changed))),
    },
    followThemeName: (changed) => followXSetting('Net/ThemeName', changed),
    embedTray: async (background, heard) => (await import('./xembed')).XEmbedTray.start(background, heard),
  };
};
