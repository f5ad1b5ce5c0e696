import { definePanel } from '../panel';
import { chargeState } from './charge';

export default definePanel({
  block: 'bluetooth',
  gather({ reading }) {
    const bluetooth = reading('events');
    const devices = bluetooth?.status === 'ok' ? bluetooth.value.devices : [];
    return {
      bluetooth,
      devices: devices.map((device) => ({ ...device, state: chargeState(device.percent) })),
    };
  },
});
