import { Channel } from '../channel';
import type { DockContext, PlacedBar } from '../context';
import type { PopupSurface } from '../display/display';
import {
  popupActionSchema,
  WINDOW_NAME,
  type PlaceAction,
  type PopupAction,
  type PopupContract,
  type PopupKind,
} from './contract';
import { roomBeside, type Surroundings } from './placement';

/** A window is shown by then even if the page has not reported it painted. */
const PAINT_WAIT_MS = 250;

interface OpenPopup {
  kind: PopupKind;
  surface: PopupSurface;
  /** The bar that it has been placed beside. */
  bar?: PlacedBar;
  releaseBar?: () => void;
}

/** Lets the page open popups and tooltips, and puts them beside their bars. */
export function startPopups(context: DockContext): void {
  const { hiddenPage, status, warn } = context;
  const windows = new Map<string, OpenPopup>();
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
    const around = await surroundingsOf(bar, context);
    channel.publish({ room: roomInCssPixels(around) });
    const window = windows.get(content.name);
    if (!window) return;
    if (!window.bar) setTimeout(show, PAINT_WAIT_MS, content.name);
    await window.surface.place(bar, around, content);
    window.bar = bar;
  }

  function show(name: string): void {
    inTurn(async () => {
      const window = windows.get(name);
      if (!window?.bar) return;
      if (window.kind === 'popup') window.releaseBar ??= context.holdVisible();
      await window.surface.show();
    });
  }

  function close(name: string): void {
    const window = windows.get(name);
    windows.delete(name);
    if (window) inTurn(() => window.surface.close().finally(window.releaseBar));
  }

  function dismiss(name: string): void {
    if (windows.has(name)) channel.publish({ dismissed: name });
    close(name);
  }

  hiddenPage.allow((name) => {
    if (!WINDOW_NAME.test(name)) return undefined;
    const kind = name.startsWith('popup') ? 'popup' : 'tooltip';
    return {
      kind,
      opened(surface: PopupSurface) {
        windows.set(name, { kind, surface });
        inTurn(() => surface.prepare());
      },
      left: () => dismiss(name),
    };
  });

  status.subscribe((now, before) => {
    const movedOn =
      now.focusedWorkspace !== before.focusedWorkspace || now.scale !== before.scale || !now.visible;
    for (const [name, { bar }] of windows) {
      if (bar && (movedOn || !now.bars.some(({ surfaceId }) => surfaceId === bar.surfaceId))) dismiss(name);
    }
  });
}

async function surroundingsOf(bar: PlacedBar, { display }: DockContext): Promise<Surroundings> {
  const { edge, output, bounds, margins, scale } = bar;
  return { bar: { ...bounds, ...(await display.cornerOf(bar)) }, margins, monitor: output.rect, edge, scale };
}

function roomInCssPixels(around: Surroundings): PopupContract['state']['room'] {
  const { width, height } = roomBeside(around);
  return { maxWidth: Math.floor(width / around.scale), maxHeight: Math.floor(height / around.scale) };
}
