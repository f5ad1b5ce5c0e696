import { create } from 'zustand';
import type { PanelName } from '../../blocks/block';
import type { BarContract, BlocksContract } from '../../electron/bar/contract';
import { connect } from '../connect';

export const { useStore: useBars, send } = connect<BarContract>('bar');
export const { useStore: useBlocks } = connect<BlocksContract>('blocks');

/** The one open popover. */
export const usePopover = create<{ open?: { panel: PanelName; anchor: HTMLElement } }>(() => ({}));

export function closePopover(): void {
  usePopover.setState({ open: undefined });
}
