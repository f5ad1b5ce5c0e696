import {
  useEffect,
  useEffectEvent,
  useLayoutEffect,
  useState,
  type HTMLAttributes,
  type ReactNode,
} from 'react';
import type { PlaceAction } from '../../electron/popup/contract';
import { Surface } from '../Surface';
import css from './popup.css?inline';
import { send, usePopupWindows } from './stores';

interface Props extends HTMLAttributes<HTMLDivElement> {
  kind: 'popup' | 'tooltip';
  /** An element of a bar. */
  anchor: HTMLElement;
  sheets?: readonly string[];
  /** The main process has closed the window. */
  onDismiss(): void;
  /** Gets the box once its window is open. */
  onReady?(box: HTMLElement): void;
}

// Not from zero: the main process remembers the last name it dismissed across a restart of the renderer.
let windowCount = Date.now();

/** A box in a window of its own, which is kept to the box's size and beside the anchor. */
export function Floating({ kind, anchor, sheets = [], onDismiss, onReady, ...attributes }: Props): ReactNode {
  const [name] = useState(() => `${kind} ${windowCount++}`);
  const [box, setBox] = useState<HTMLElement | null>(null);
  const bar = anchor.ownerDocument.defaultView?.name ?? '';
  const room = usePopupWindows((state) => state.room);
  const dismiss = useEffectEvent(onDismiss);
  const ready = useEffectEvent((element: HTMLElement) => onReady?.(element));

  useLayoutEffect(() => {
    if (!box) return;
    ready(box);
    return keepPlaced(box, anchor, { name, bar });
  }, [box, anchor, name, bar]);
  useEffect(() => usePopupWindows.subscribe(({ dismissed }) => dismissed === name && dismiss()), [name]);
  useLayoutEffect(() => () => send({ type: 'close', name }), [name]);

  return (
    <Surface name={name} sheets={[css, ...sheets]} closedByMain>
      <div ref={setBox} className={kind} style={room} {...attributes} />
    </Surface>
  );
}

function keepPlaced(
  box: HTMLElement,
  anchor: HTMLElement,
  names: Pick<PlaceAction, 'name' | 'bar'>,
): () => void {
  const view = box.ownerDocument.defaultView ?? window;
  view.document.title = 'Lintel';
  const spanOf = (element: Element): PlaceAction['anchor'] => {
    const { x, width } = element.getBoundingClientRect();
    return { x, width };
  };
  // Taken once, so that the popup stands still while the blocks around its anchor change.
  const along = {
    anchor: spanOf(anchor),
    foreign: [...anchor.ownerDocument.querySelectorAll('[data-foreign]')].map(spanOf),
  };
  const report = (): void => {
    const { width, height } = box.getBoundingClientRect();
    const channels =
      view
        .getComputedStyle(box)
        .backgroundColor.match(/[\d.]+/g)
        ?.slice(0, 3) ?? [];
    const background = channels.reduce((color, channel) => (color << 8) | (Number(channel) & 0xff), 0);
    send({ type: 'place', ...names, ...along, width, height, background });
  };
  report();
  const resizes = new view.ResizeObserver(report);
  resizes.observe(box);
  return () => resizes.disconnect();
}
