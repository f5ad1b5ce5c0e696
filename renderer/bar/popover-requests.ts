import type { PopoverRequest, PopoverRequestsContract } from '../../electron/bar/contract';
import { connect } from '../connect';
import { closePopover, togglePopover, useBlocks, usePopover } from './stores';

/** A window that is not on the screen, as behind a fullscreen one, may draw no frames. */
const FRAME_WAIT_MS = 150;

const { useStore: useRequests, send } = connect<PopoverRequestsContract>('popover-requests');

/** The window of the bar whose block was pressed last. */
let pressedBar: string | undefined;

export function notePress(bar: string): void {
  pressedBar = bar;
}

/** Opens and closes the popovers that actions ask for on this bar. */
export function followPopoverRequests(root: HTMLElement, bar: string): () => void {
  return useRequests.subscribe(({ request }) => {
    if (request && bar === (request.bar ?? pressedBar)) void obey(request, root);
  });
}

async function obey({ block: id, bar, serial }: PopoverRequest, root: HTMLElement): Promise<void> {
  const isClick = bar === undefined;
  if (!isClick) await laidOut(root);
  const block = root.querySelector<HTMLElement>(`[data-block="${CSS.escape(id)}"]`);
  const anchor = block?.checkVisibility() ? block : root.querySelector<HTMLElement>('.overflow-button');
  const view = useBlocks.getState()[`block:${id}`];
  // A key closes it on whichever bar it is.
  if (!isClick && usePopover.getState().open?.block === id) closePopover();
  else if (view && anchor?.isConnected) togglePopover(view, anchor);

  const check = (): void => {
    if (usePopover.getState().open) return;
    stop();
    send({ ended: serial });
  };
  const stop = usePopover.subscribe(check);
  check();
}

/** A bar that has just come up has yet to draw its blocks, and to find out which of them fit. */
function laidOut(root: HTMLElement): Promise<unknown> {
  const view = root.ownerDocument.defaultView ?? window;
  return new Promise((resolve) => {
    view.requestAnimationFrame(() => view.requestAnimationFrame(resolve));
    window.setTimeout(resolve, FRAME_WAIT_MS);
  });
}
