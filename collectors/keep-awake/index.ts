import { displayKind } from '../../system/display-kind';
import type { Collector, NoParams } from '../collector';
import { lazy } from '../lazy';
import { sharedResource } from '../shared-resource';

export interface KeepAwakeValue {
  on: boolean;
}

export type KeepAwakeAction = 'on' | 'off' | 'toggle';

const BY_DISPLAY = {
  x11: lazy(() => import('./x11').then((m) => m.xKeepAwake)),
  wayland: lazy(() => import('./wayland').then((m) => m.waylandKeepAwake)),
};

// The switch goes off when it is closed, so the quick settings hold the same one as the block and the popovers.
const holdSwitch = sharedResource((system, changed) => {
  const probe = BY_DISPLAY[displayKind()](system, {}, changed);
  return { probe, close: () => probe.close?.() };
});

export const keepAwake: Collector<KeepAwakeValue, NoParams, KeepAwakeAction> = (system, _params, changed) => {
  const { resource, release } = holdSwitch(system, changed);
  return { ...resource.probe, close: release };
};
