import { displayKind } from '../../system/display-kind';
import type { Collector, NoParams } from '../collector';
import { waylandKeepAwake } from './wayland';
import { xKeepAwake } from './x11';

export interface KeepAwakeValue {
  on: boolean;
}

export type KeepAwakeAction = 'on' | 'off' | 'toggle';

export const keepAwake: Collector<KeepAwakeValue, NoParams, KeepAwakeAction> = (...args) =>
  ({ x11: xKeepAwake, wayland: waylandKeepAwake })[displayKind()](...args);
