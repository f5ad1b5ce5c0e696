import type { LookContract } from '../../electron/look/contract';
import { connect } from '../connect';

export const { useStore: useLook, send: sendFontNeeds } = connect<LookContract>('look');
