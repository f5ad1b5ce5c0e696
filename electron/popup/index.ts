import { Channel } from '../channel';
import type { DockContext, PlacedBar } from '../context';
import {
  popupActionSchema,
  WINDOW_NAME,
  type PlaceAction,
  type PopupAction,
  type PopupContract,
} from './contract';
import { roomBeside, type Surroundings } from './placement';
import { PopupWindow, windowOptionsOf } from './window';

/** A window is shown by then even if the page has not reported it painted. */
const PAINT_WAIT_MS = 250;

/** Lets the page open popups and tooltips, and puts them beside their bars. */
export function startPopups(context: DockContext): void {
  const { hiddenPage, status, warn } = context;
  const windows = new Map<string, PopupWindow>();
  const channel = new Channel<PopupContract>(
    'popup',
    { room: undefined, dismissed: '' },
    popupActionSchema,
    act,
  );

  // One step at a time, so that a popup has given the keyboard back before the next takes it.
  let steps = Promise.resolve();
  const inTurn = (step: () => Promise<void>): void => void (steps = steps.then(step).catch(warn));

  function act(action: PopupAction): void {
    if (action.type === 'place') inTurn(() => place(action));
    else if (action.type === 'painted') show(action.name);
    else close(action.name);
  }

  async function place(content: PlaceAction): Promise<void> {
    const bar = status.getState().bars.find(({ name }) => name === content.bar);
    if (!bar) return dismiss(content.name);
    hiddenPage.applyScale();
    const around = await surroundingsOf(bar, context);
    channel.publish({ room: roomInCssPixels(around) });
    const window = windows.get(content.name);
    if (!window?.placed) setTimeout(show, PAINT_WAIT_MS, content.name);
    await window?.place(bar, around, content);
  }

  function show(name: string): void {
    inTurn(async () => windows.get(name)?.show());
  }

  function close(name: string): void {
    const window = windows.get(name);
    windows.delete(name);
    if (window) inTurn(() => window.close());
  }

  function dismiss(name: string): void {
    if (windows.has(name)) channel.publish({ dismissed: name });
    close(name);
  }

  hiddenPage.allow((name) => {
    if (!WINDOW_NAME.test(name)) return undefined;
    const kind = name.startsWith('popup') ? 'popup' : 'tooltip';
    return {
      options: windowOptionsOf(kind),
      created(window) {
        const popup = new PopupWindow(context, kind, window, () => dismiss(name));
        windows.set(name, popup);
        inTurn(() => popup.prepare());
        window.once('closed', () => dismiss(name));
        window.webContents.once('render-process-gone', () => close(name));
      },
    };
  });

  status.subscribe((now, before) => {
    const movedOn =
      now.focusedWorkspace !== before.focusedWorkspace || now.scale !== before.scale || !now.visible;
    for (const [name, { placed }] of windows) {
      const bar = placed?.bar;
      if (bar && (movedOn || !now.bars.some(({ windowId }) => windowId === bar.windowId))) dismiss(name);
    }
  });
}

async function surroundingsOf(bar: PlacedBar, { x, status }: DockContext): Promise<Surroundings> {
  // Another dock may have pushed the bar away from the monitor's edge.
  const corner = await x.ask<{ destX: number; destY: number }>((done) =>
    x.client.TranslateCoordinates(bar.windowId, x.root, 0, 0, done),
  );
  const { edge, output, bounds, margins } = bar;
  return {
    bar: { ...bounds, x: corner.destX, y: corner.destY },
    margins,
    monitor: output.rect,
    edge,
    scale: status.getState().scale,
  };
}

function roomInCssPixels(around: Surroundings): PopupContract['state']['room'] {
  const { width, height } = roomBeside(around);
  return { maxWidth: Math.floor(width / around.scale), maxHeight: Math.floor(height / around.scale) };
}
