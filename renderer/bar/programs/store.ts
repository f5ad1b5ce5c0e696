import type { ProgramsContract } from '../../../electron/programs/contract';
import { connect } from '../../connect';

export const { useStore: usePrograms, send } = connect<ProgramsContract>('programs');
