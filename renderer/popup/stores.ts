import { create } from 'zustand';
import type { PopupContract } from '../../electron/popup/contract';
import { connect } from '../connect';

export const { useStore: usePopupWindows, send } = connect<PopupContract>('popup');

/** Tooltips keep away while a popup is open. */
export const useOpenPopups = create(() => ({ count: 0 }));
