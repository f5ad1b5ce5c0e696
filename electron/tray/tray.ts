import type { DockContext, PlacedBar } from '../context';
import type { EmbedRoom, TrayAction, TrayState } from './contract';
import type { EmbeddedTray, EmbeddedTrayListener } from './embedded';
import { NotifierTray } from './notifier';

const DEFAULT_ICON_PX = 18;
/** By then the bars that were about to close have gone. */
const RETURN_AFTER_MS = 100;

/** Both protocols, side by side. Either works when the other cannot start. */
export class Tray {
  /** That of the latest session bus, if there has been one. */
  private notifier: NotifierTray | undefined;
  private readonly leaveBus: () => void;
  private xembed: Promise<EmbeddedTray | void>;
  private iconPx: number;
  private closingBars = 0;
  private closed = false;

  constructor(
    private readonly context: DockContext,
    firstBar: PlacedBar,
    private readonly rooms: ReadonlyMap<string, EmbedRoom>,
    private readonly publish: (patch: Partial<TrayState>) => void,
  ) {
    const { warn } = context;
    this.iconPx = rooms.get(firstBar.name)?.iconPx ?? DEFAULT_ICON_PX;
    const { env } = process;
    this.leaveBus = context.service.system.buses.session.follow((bus) => {
      if (bus) this.notifier = new NotifierTray(bus, { env, iconPx: () => this.iconPx, publish, warn });
    });
    this.xembed = this.startXEmbed(rooms.get(firstBar.name)?.background ?? '#000000');
  }

  async act(action: TrayAction): Promise<void> {
    const { notifier } = this;
    if (action.type === 'click')
      await notifier?.click(action.itemId, action.button, await this.context.display.pointer());
    else if (action.type === 'scroll') notifier?.scroll(action.itemId, action.direction);
    else if (action.type === 'expand') notifier?.expand(action.entryId);
    else if (action.type === 'choose') notifier?.choose(action.entryId);
    else if (action.type === 'close-menu') notifier?.closeMenu(action.itemId);
  }

  /** Follows the tray's bar, and the room that the page has measured in it. */
  async place(): Promise<void> {
    const xembed = await this.xembed;
    if (this.closingBars > 0 || this.closed) return;
    const bar = this.context.status.getState().trayBar;
    const room = bar && this.rooms.get(bar.name);
    if (room && room.iconPx !== this.iconPx) {
      this.iconPx = room.iconPx;
      this.notifier?.refreshIcons();
    }
    await xembed?.moveTo(room && { ...room, barWindow: bar.surfaceId });
  }

  /** Some bar is about to close, and would take the XEmbed icons with it. If it is not theirs, they return. */
  async leaveBar(): Promise<void> {
    this.closingBars++;
    this.notifier?.closeMenu();
    await (await this.xembed)?.moveTo(undefined);
    setTimeout(() => {
      this.closingBars--;
      this.place().catch(this.context.warn);
    }, RETURN_AFTER_MS);
  }

  async close(): Promise<void> {
    this.closed = true;
    this.leaveBus();
    (await this.xembed)?.close();
    this.publish({ embeddedCount: 0 });
  }

  private async startXEmbed(background: string): Promise<EmbeddedTray | void> {
    const { display, warn } = this.context;
    const counted = (embeddedCount: number): void => this.publish({ embeddedCount });
    const pictured: EmbeddedTrayListener['pictured'] = (embeddedPicture) => this.publish({ embeddedPicture });
    const replaced = (): void => {
      // A fresh one waits for the other tray to end.
      this.xembed = this.xembed.then((old) => {
        old?.close();
        counted(0);
        return this.startXEmbed(background);
      });
      this.place().catch(warn);
    };
    return display.embedTray?.(background, { counted, pictured, replaced, warn }).catch(warn);
  }
}
