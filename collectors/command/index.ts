import type { ClickFields } from '../../system/shell/environment';
import type { Collector } from '../collector';
import { persistentProbe } from './persistent';
import { perReadProbe } from './per-read';
import type { CommandParams, CommandValue } from './types';

export type { CommandParams, CommandValue } from './types';

/** Runs a user's script in i3blocks' convention. The action is a click. */
export const command: Collector<CommandValue, CommandParams, ClickFields> = ({ time }, params, changed) => {
  if (params.command.trim() === '') throw new Error('no command is set');
  const probe = (params.persistent ? persistentProbe : perReadProbe)(time, params, changed);
  return { ...probe, hasSideEffects: true };
};
