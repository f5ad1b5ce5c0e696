import type { OsdContract } from '../../electron/osd/contract';
import { connect } from '../connect';

export const { useStore: useOsd, send } = connect<OsdContract>('osd');
