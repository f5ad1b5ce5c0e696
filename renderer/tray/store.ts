import type { TrayContract } from '../../electron/tray/contract';
import { connect } from '../connect';

export const { useStore: useTray, send } = connect<TrayContract>('tray');
