import { option } from '../options';
import { definePanel } from '../panel';

export default definePanel({
  block: 'quick_settings',
  includes: [
    'battery',
    'bluetooth',
    'brightness',
    'keep-awake',
    'media',
    'notifications',
    'power',
    'power-profile',
    'volume',
  ],
  query: { scans: option.flag(false, 'The list of Wi-Fi networks is open.') },
  gather({ read, query }) {
    if (query.scans) read('wifi', { scans: true }, 'events');
    return { wifi: read('wifi', {}, 'events'), vpnProfiles: read('vpn_profiles', {}, 'events') };
  },
});
