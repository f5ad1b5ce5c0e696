import { option } from '../options';
import { definePanel } from '../panel';
import { chargeState } from './charge';

export default definePanel({
  block: 'bluetooth',
  query: { isSearching: option.flag(false, 'The list of new devices is open.') },
  gather({ reading, read, options: { adapter }, query }) {
    const bluetooth = reading('events');
    const devices = bluetooth?.status === 'ok' ? bluetooth.value.devices : [];
    return {
      bluetooth,
      search: query.isSearching ? read('bluetooth_search', { adapter }, 'events') : undefined,
      devices: devices.map((device) => ({ ...device, state: chargeState(device.percent) })),
    };
  },
});
