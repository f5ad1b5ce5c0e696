import { displayKind } from '../../system/display-kind';
import type { Collector, NoParams } from '../collector';
import { sharedResource } from '../shared-resource';
import { waylandKeepAwake } from './wayland';
import { xKeepAwake } from './x11';

export interface KeepAwakeValue {
  on: boolean;
}

export type KeepAwakeAction = 'on' | 'off' | 'toggle';

// The switch goes off when it is closed, so the quick settings hold the same one as the block and the popovers.
const holdSwitch = sharedResource((system, changed) => {
  const probe = { x11: xKeepAwake, wayland: waylandKeepAwake }[displayKind()](system, {}, changed);
  return { probe, close: () => probe.close?.() };
});

export const keepAwake: Collector<KeepAwakeValue, NoParams, KeepAwakeAction> = (system, _params, changed) => {
  const { resource, release } = holdSwitch(system, changed);
  return { ...resource.probe, close: release };
};
