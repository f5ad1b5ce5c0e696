import { create } from 'zustand';
import type { BarContract, BlocksContract, BlockView } from '../../electron/bar/contract';
import { connect } from '../connect';
import { loadDrawing } from '../panels/drawings';
import type Popover from '../panels/Popover';

export const { useStore: useBars, send } = connect<BarContract>('bar');
export const { useStore: useBlocks, send: sendPointer } = connect<BlocksContract>('blocks');

/** Short texts stay out of the page until a bar has first run out of room. */
export const useShortTexts = create(() => false);

interface PopoverState {
  /** The one open popover. */
  open?: { panel: string; block: string; anchor: HTMLElement };
  Popover?: typeof Popover;
}

export const usePopover = create<PopoverState>(() => ({}));

/** Not React's `lazy`, which holds a component back for 300 ms after its first suspension. */
export async function loadPopover(panel: string): Promise<void> {
  void loadDrawing(panel);
  if (!usePopover.getState().Popover)
    usePopover.setState({ Popover: (await import('../panels/Popover')).default });
}

/** A block with no panel only closes the popover that is open. */
export function togglePopover({ id, panel }: BlockView, anchor: HTMLElement): void {
  if (panel) void loadPopover(panel);
  const { open } = usePopover.getState();
  // The blocks behind the overflow button share it as their anchor.
  if (!panel || (open?.anchor === anchor && open.block === id)) closePopover();
  else usePopover.setState({ open: { panel, block: id, anchor } });
}

export function closePopover(): void {
  usePopover.setState({ open: undefined });
}
