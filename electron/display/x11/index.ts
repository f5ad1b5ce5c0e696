import { clipboard } from 'electron';
import { SOCKET_PROPERTY } from '../../../system/i3/protocol';
import { XConnection } from '../../../system/x11/connection';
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
    async pointer() {
      const { rootX, rootY, keyMask } = await x.pointer();
      return { x: rootX, y: rootY, modifierMask: keyMask };
    },
    async cornerOf({ surfaceId }) {
      const { destX, destY } = await x.ask<{ destX: number; destY: number }>((done) =>
        x.client.TranslateCoordinates(surfaceId, x.root, 0, 0, done),
      );
      return { x: destX, y: destY };
    },
    onExtraButton: (heard) => onGrabbedButton(x, heard),
    copy: (text) => clipboard.writeText(text),
    dashboard: (context, closed) => new DashboardWindow(x, context, closed),
    reveal: async (context, store) => (await import('./reveal')).Reveal.open(context, store),
    programs: async (icons, heard) => (await import('./window-programs')).WindowPrograms.open(icons, heard),
    followModifiers: (changed) => followModifiers(x, changed),
    announcedSocket: {
      read: async () => (await x.property(x.root, SOCKET_PROPERTY)).toString(),
      // i3 writes the property at every start, once its socket listens.
      watch: (changed) => x.onRootProperty(SOCKET_PROPERTY, changed),
    },
    followThemeName: (changed) => followXSetting('Net/ThemeName', changed),
    embedTray: async (background, heard) => (await import('./xembed')).XEmbedTray.start(background, heard),
  };
};
