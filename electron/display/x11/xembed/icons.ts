import { eventMask, type Extensions, type XEvent } from 'x11';
import type { XConnection } from '../../../../system/x11/connection';
import { MAX_ITEMS } from '../../../tray/limits';
import { inTrayOrder } from '../../../tray/order';
import type { Strip } from './strip';

const REQUEST_DOCK = 0;
const EMBEDDED_NOTIFY = 0;
const XEMBED_VERSION = 0;
const XEMBED_MAPPED = 1;
const CURRENT_TIME = 0;
const WM_CLASS = 67;

interface Atoms {
  opcode: number;
  xembed: number;
  info: number;
}

interface Docked {
  /** Whether it wants to be seen. */
  wanted: boolean;
  /** Its `WM_CLASS`: the class, then the instance, as i3bar sorts by them. */
  name: string;
}

/** The windows that programs have docked, after the System Tray and XEmbed specifications. */
export class EmbeddedIcons {
  private readonly icons = new Map<number, Docked>();

  static async open(x: XConnection, strip: Strip, onCount: (count: number) => void): Promise<EmbeddedIcons> {
    const [fixes, opcode, xembed, info] = await Promise.all([
      x.extension('fixes'),
      x.atom('_NET_SYSTEM_TRAY_OPCODE'),
      x.atom('_XEMBED'),
      x.atom('_XEMBED_INFO'),
    ]);
    return new EmbeddedIcons(x, fixes, { opcode, xembed, info }, strip, onCount);
  }

  private constructor(
    private readonly x: XConnection,
    private readonly fixes: Extensions['fixes'],
    private readonly atoms: Atoms,
    private readonly strip: Strip,
    private readonly onCount: (count: number) => void,
  ) {
    // A request fails when its window has just gone, and the event that says so is on its way.
    x.onEvent((event) => void this.onEvent(event).catch(() => {}));
  }

  private async onEvent({ name, wid = 0, parent, atom, message_type, data = [] }: XEvent): Promise<void> {
    if (name === 'ClientMessage' && message_type === this.atoms.opcode && data[1] === REQUEST_DOCK) {
      return this.dock(data[2] ?? 0);
    }
    if (!this.icons.has(wid)) return;
    if (name === 'DestroyNotify' || (name === 'ReparentNotify' && parent !== this.strip.id)) this.forget(wid);
    else if (name === 'ConfigureRequest') await this.strip.refuseResize(wid);
    else if (name === 'MapRequest') this.setWanted(wid, true);
    else if (name === 'PropertyNotify' && atom === this.atoms.info) await this.readInfo(wid);
    else if (name === 'PropertyNotify' && atom === WM_CLASS) await this.readName(wid);
  }

  private async dock(icon: number): Promise<void> {
    const { client } = this.x;
    if (this.icons.has(icon) || this.icons.size >= MAX_ITEMS) return;
    this.icons.set(icon, { wanted: false, name: '' });
    // However Lintel ends, the server then hands the window back, unmapped so that i3 does not tile it.
    this.changeSaveSet(icon, this.fixes.SaveSetMode.Insert);
    try {
      await this.x.ask<void>((done) => client.ReparentWindow(icon, this.strip.id, 0, 0, done));
    } catch {
      return this.forget(icon);
    }
    client.ChangeWindowAttributes(icon, { eventMask: eventMask.PropertyChange });
    const message = [CURRENT_TIME, EMBEDDED_NOTIFY, 0, this.strip.id, XEMBED_VERSION];
    client.SendClientMessage(icon, icon, this.atoms.xembed, 32, message, 0);
    await this.readName(icon);
    await this.readInfo(icon);
  }

  private async readName(icon: number): Promise<void> {
    const [instance = '', windowClass = ''] = String(await this.x.property(icon, 'WM_CLASS')).split('\0');
    const docked = this.icons.get(icon);
    if (!docked) return;
    docked.name = `${windowClass}\0${instance}`;
    if (docked.wanted) this.arrange();
  }

  private async readInfo(icon: number): Promise<void> {
    const info = await this.x.property(icon, '_XEMBED_INFO');
    // Old programs set no such property, and expect to be shown.
    this.setWanted(icon, info.length < 8 || (info.readUInt32LE(4) & XEMBED_MAPPED) !== 0);
  }

  private setWanted(icon: number, wanted: boolean): void {
    const docked = this.icons.get(icon);
    if (!docked) return;
    docked.wanted = wanted;
    if (!wanted) this.x.client.UnmapWindow(icon);
    this.arrange();
  }

  private forget(icon: number): void {
    this.icons.delete(icon);
    this.changeSaveSet(icon, this.fixes.SaveSetMode.Delete);
    this.arrange();
  }

  private arrange(): void {
    // A window's id starts with its program's, so it keeps two programs of one name in order even if they make new windows.
    const sorted = inTrayOrder(this.icons, ([icon, { name }]) => [name, icon]);
    const shown = sorted.flatMap(([icon, { wanted }]) => (wanted ? [icon] : []));
    this.strip.show(shown);
    this.onCount(shown.length);
  }

  private changeSaveSet(icon: number, mode: number): void {
    this.fixes.ChangeSaveSet(icon, mode, this.fixes.SaveSetTarget.Root, this.fixes.SaveSetMap.Unmap);
  }
}
