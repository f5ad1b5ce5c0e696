import { togglePopover, useBlocks } from './stores';

/** The window of the bar whose block was pressed last. */
let pressedBar: string | undefined;

export function notePress(bar: string): void {
  pressedBar = bar;
}

/** Opens the popovers that actions ask for: on the bar that was clicked, or else on the focused one. */
export function followPopoverRequests(root: HTMLElement, bar: string): () => void {
  return useBlocks.subscribe((state, before) => {
    const request = state.popover;
    if (!request || request === before.popover) return;
    if (request.isClick ? bar !== pressedBar : !('focused' in root.dataset)) return;
    const block = root.querySelector<HTMLElement>(`[data-block="${CSS.escape(request.block)}"]`);
    const anchor = block?.checkVisibility() ? block : root.querySelector<HTMLElement>('.overflow-button');
    const view = state[`block:${request.block}`];
    if (view && anchor) togglePopover(view, anchor);
  });
}
