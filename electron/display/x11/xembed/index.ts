import { eventMask } from 'x11';
import { XConnection } from '../../../../system/x11/connection';
import type { EmbeddedTray, EmbeddedTrayListener, EmbedPlace } from '../../../tray/embedded';
import { EmbeddedIcons } from './icons';
import { StripMirror } from './mirror';
import { Strip } from './strip';

const CURRENT_TIME = 0;

const HORIZONTAL = 0;
const INPUT_OUTPUT = 1;

/** The XEmbed half of the tray. It has an X connection of its own, whose end gives every icon back. */
export class XEmbedTray implements EmbeddedTray {
  private background: string | undefined;
  private closed = false;

  private constructor(
    private readonly x: XConnection,
    private readonly strip: Strip,
    private readonly owner: number,
    private readonly mirror: StripMirror,
  ) {}

  static async start(background: string, listener: EmbeddedTrayListener): Promise<XEmbedTray> {
    const x = await XConnection.open();
    // It needs no news of the root window.
    x.client.ChangeWindowAttributes(x.root, { eventMask: 0 });
    // When Lintel is killed, the server must rescue the icons before it destroys Chromium's bar around them.
    (await x.extension('sync')).SetPriority(0, 1);
    const strip = new Strip(x);
    // The window that programs address. It is never shown.
    const owner = x.client.AllocID();
    x.client.CreateWindow(owner, x.root, -1, -1, 1, 1, 0, 0, INPUT_OUTPUT, 0, { overrideRedirect: 1 });
    const tray = new XEmbedTray(x, strip, owner, new StripMirror(x, strip.id, listener.pictured));
    await x.setProperty(owner, '_NET_SYSTEM_TRAY_ORIENTATION', 'CARDINAL', [HORIZONTAL]);
    await tray.setColors(background);
    await EmbeddedIcons.open(x, strip, listener.counted);
    await claimTray(x, owner, (wasOurs) => {
      if (wasOurs) listener.replaced();
      else listener.warn('another program shows the XEmbed tray icons; Lintel takes them over when it ends');
    });
    return tray;
  }

  async moveTo(place: EmbedPlace | undefined): Promise<void> {
    if (this.closed) return;
    this.strip.moveTo(place);
    if (place) await Promise.all([this.setColors(place.background), this.mirror.setGround(place)]);
    await this.x.sync();
  }

  close(): void {
    if (!this.closed) this.x.client.terminate();
    this.closed = true;
  }

  /** GTK draws symbolic icons in these: text, error, warning and success, as 16-bit red, green and blue. */
  private async setColors(background: string): Promise<void> {
    if (background === this.background) return;
    this.background = background;
    const [red = 0, green = 0, blue = 0] = Buffer.from(background.slice(1), 'hex');
    const isDark = 0.299 * red + 0.587 * green + 0.114 * blue < 128;
    const palette = isDark
      ? ['e6e6e6', 'ff7b72', 'e3b341', '56d364']
      : ['202020', 'b3261e', '8a5a00', '1a7f37'];
    const channels = [...Buffer.from(palette.join(''), 'hex')].map((channel) => channel * 0x101);
    await this.x.setProperty(this.owner, '_NET_SYSTEM_TRAY_COLORS', 'CARDINAL', channels);
  }
}

/**
 * Makes `window` the screen's system tray whenever no other program is. A running tray is left alone.
 */
async function claimTray(x: XConnection, window: number, onTaken: (wasOurs: boolean) => void): Promise<void> {
  const { client, root } = x;
  const [fixes, selection, manager] = await Promise.all([
    x.extension('fixes'),
    x.atom(`_NET_SYSTEM_TRAY_S${client.screenNum}`),
    x.atom('MANAGER'),
  ]);

  let wasOurs = false;
  function onOwner(owner: number): void {
    if (owner === 0) return client.SetSelectionOwner(window, selection);
    if (owner !== window) onTaken(wasOurs);
    wasOurs = owner === window;
    if (wasOurs) announce(owner);
  }

  /** Programs that are waiting for a tray now ask to be docked. */
  function announce(owner: number): void {
    client.SendClientMessage(
      root,
      root,
      manager,
      32,
      [CURRENT_TIME, selection, owner],
      eventMask.StructureNotify,
    );
  }

  x.onEvent((event) => {
    if (event.name === 'SelectionNotify' && event.owner !== undefined) onOwner(event.owner);
  });
  const { SetSelectionOwner, SelectionWindowDestroy, SelectionClientClose } = fixes.SelectionEventMask;
  fixes.SelectSelectionInput(
    window,
    selection,
    SetSelectionOwner | SelectionWindowDestroy | SelectionClientClose,
  );
  const first = await x.ask<number>((done) => client.GetSelectionOwner(selection, done));
  onOwner(first);
  // GTK's icons miss a new tray's announcement while they are still in the one it replaces, which may have been ours.
  if (first !== 0) announce(first);
}
