import { displayKind } from '../../system/display-kind';
import type { Collector, NoParams } from '../collector';
import type { Layout } from './layouts';
import { swayKeyboard } from './sway';
import { xKeyboard } from './x11';

export interface KeyboardValue {
  /** At least one. */
  layouts: Layout[];
  /** The index of the layout in use. */
  current: number;
  /** Both are unknown under sway. */
  capsLock: boolean | null;
  numLock: boolean | null;
}

/** Goes `by` so many layouts, around the list, or `to` a number from 1, a label or a code. */
export type KeyboardAction = { by: number } | { to: string };

export const keyboard: Collector<KeyboardValue, NoParams, KeyboardAction> = (...args) =>
  ({ x11: xKeyboard, wayland: swayKeyboard })[displayKind()](...args);
