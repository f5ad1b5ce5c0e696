import { valueOf } from '../../system/data/value-of';
import { definePanel } from '../panel';
import { kindOf, leaks, trafficOf } from './wording';

export default definePanel({
  block: 'vpn',
  gather({ reading, read }) {
    const vpn = reading('events');
    const interfaces = valueOf(read('network', {}))?.interfaces;
    const links = (valueOf(vpn)?.links ?? []).map((link) => {
      const { name, addresses } = link;
      const { rxBytesPerSecond = null, txBytesPerSecond = null } =
        interfaces?.find((each) => each.name === name) ?? {};
      return {
        name,
        addresses,
        kind: kindOf(link),
        traffic: trafficOf(link),
        leaks: leaks(link),
        rxBytesPerSecond,
        txBytesPerSecond,
      };
    });
    return { vpn, links, profiles: read('vpn_profiles', {}, 'events') };
  },
});
