import { create } from 'zustand';
import type { PanelName } from '../../blocks/block';
import type { BarContract, BlocksContract } from '../../electron/bar/contract';
import { connect } from '../connect';
import type Popover from '../panels/Popover';

export const { useStore: useBars, send } = connect<BarContract>('bar');
export const { useStore: useBlocks, send: sendPointer } = connect<BlocksContract>('blocks');

/** Short texts stay out of the page until a bar has first run out of room. */
export const useShortTexts = create(() => false);

interface PopoverState {
  /** The one open popover. */
  open?: { panel: PanelName; anchor: HTMLElement };
  Popover?: typeof Popover;
}

export const usePopover = create<PopoverState>(() => ({}));

/** Not React's `lazy`, which holds a component back for 300 ms after its first suspension. */
export async function loadPopovers(): Promise<void> {
  if (!usePopover.getState().Popover)
    usePopover.setState({ Popover: (await import('../panels/Popover')).default });
}

/** A block with no panel only closes the popover that is open. */
export function togglePopover(panel: PanelName | undefined, anchor: HTMLElement): void {
  if (panel) void loadPopovers();
  if (!panel || usePopover.getState().open?.anchor === anchor) closePopover();
  else usePopover.setState({ open: { panel, anchor } });
}

export function closePopover(): void {
  usePopover.setState({ open: undefined });
}
