import { Channel } from '../channel';
import type { DockContext } from '../context';
import { trayActionSchema, type EmbedRoom, type TrayAction, type TrayContract } from './contract';
import type { Tray } from './tray';

/** While bars are rebuilt, none holds the tray. It ends only when that lasts, as with `tray_output none`. */
const END_AFTER_MS = 2000;

/** Runs the tray for as long as a bar has room for it. Its code is loaded once that bar is on screen. */
export function startTray(context: DockContext): void {
  const { status, hiddenPage, warn } = context;
  let tray: Promise<Tray> | undefined;
  let ending: NodeJS.Timeout | undefined;
  /** By the bar's name. The page may measure before the tray runs. */
  const rooms = new Map<string, EmbedRoom>();
  const channel = new Channel<TrayContract>(
    'tray',
    { items: [], menu: null, embeddedCount: 0 },
    trayActionSchema,
    act,
  );
  const withTray = async (use: (running: Tray) => void | Promise<void>): Promise<void> =>
    tray?.then(use).catch(warn);

  function act(action: TrayAction): void {
    if (action.type !== 'measured') return void withTray((running) => running.act(action));
    rooms.clear();
    rooms.set(action.bar, action.room);
    void withTray((running) => running.place());
  }

  function end(): void {
    void withTray((running) => running.close());
    tray = undefined;
  }

  status.subscribe(({ trayBar }, before) => {
    if (trayBar === before.trayBar) return;
    clearTimeout(ending);
    if (trayBar) {
      tray ??= import('./tray').then(
        ({ Tray }) => new Tray(context, trayBar, rooms, (patch) => channel.publish(patch)),
      );
    } else ending = setTimeout(end, END_AFTER_MS);
    void withTray((running) => running.place());
  });
  hiddenPage.beforeBarsClose(() => withTray((running) => running.leaveBar()));
}
