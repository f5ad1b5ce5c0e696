import { useEffectEvent, useLayoutEffect, useState, type HTMLAttributes, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import type { PlaceAction, PopupKind } from '../../electron/popup/contract';
import { hexOf, rgbaOf } from '../look/colors';
import { useLook } from '../look/store';
import { takeWindow, type BlankWindow } from './blank-window';
import { send, usePopupWindows } from './stores';

interface Props extends HTMLAttributes<HTMLDivElement> {
  kind: PopupKind;
  /** An element of a bar. */
  anchor: HTMLElement;
  /** Read once, when the window opens. */
  sheets?: readonly string[];
  /** The main process has closed the window. */
  onDismiss(): void;
  /** Gets the box once its window is open. */
  onReady?(box: HTMLElement): void;
}

/** A box in a window of its own, which is kept to the box's size and beside the anchor. */
export function Floating({ kind, anchor, sheets = [], onDismiss, onReady, ...attributes }: Props): ReactNode {
  const [blank, setBlank] = useState<BlankWindow>();
  const [box, setBox] = useState<HTMLElement | null>(null);
  const room = usePopupWindows((state) => state.room);
  const take = useEffectEvent(() => takeWindow(kind, sheets));
  const dismiss = useEffectEvent(onDismiss);
  const ready = useEffectEvent((element: HTMLElement) => onReady?.(element));

  useLayoutEffect(() => {
    const taken = take();
    // oxlint-disable-next-line react/set-state-in-effect -- there is nothing to draw into until the window is open
    setBlank(taken);
    const stop = usePopupWindows.subscribe(({ dismissed }) => dismissed === taken?.name && dismiss());
    return () => {
      stop();
      taken?.close();
    };
  }, []);

  useLayoutEffect(() => {
    if (!box || !blank) return;
    ready(box);
    return keepPlaced(box, anchor, blank.name);
  }, [box, anchor, blank]);

  return (
    blank &&
    createPortal(<div ref={setBox} className={kind} style={room} {...attributes} />, blank.document.body)
  );
}

function keepPlaced(box: HTMLElement, anchor: HTMLElement, name: string): () => void {
  const view = box.ownerDocument.defaultView ?? window;
  const bar = anchor.ownerDocument.defaultView?.name ?? '';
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
    const background = Number.parseInt(
      hexOf(rgbaOf(view.getComputedStyle(box).backgroundColor)).slice(1),
      16,
    );
    const isBlended = useLook.getState().composited;
    send({ type: 'place', name, bar, ...along, width, height, background, isBlended });
  };
  report();
  // The frame in which the window takes its size has been drawn when the next one begins.
  const afterFrame = (then: () => void): void =>
    void view.requestAnimationFrame(() => view.requestAnimationFrame(then));
  view.addEventListener('resize', () => afterFrame(() => send({ type: 'painted', name })), { once: true });
  const resizes = new view.ResizeObserver(report);
  resizes.observe(box);
  const stopLook = useLook.subscribe((now, before) => now.composited !== before.composited && report());
  return () => {
    resizes.disconnect();
    stopLook();
  };
}
