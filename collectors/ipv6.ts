import type { Collector } from './collector';
import { holdLinkTable } from './network/link-table';
import { absent, ok } from './reading';

export interface Ipv6Value {
  address: string;
  interface: string;
}

/** The address that the kernel would choose for an outgoing IPv6 connection. */
export const ipv6: Collector<Ipv6Value> = (system, _params, changed) => {
  const { resource: table, release } = holdLinkTable(system, changed);
  return {
    read() {
      const route = table.route(6);
      if (!route?.link.up) return absent('no IPv6 route to the internet');
      // With a route but no address yet, the kernel offers one that no router would forward.
      if (route.source === null || /^(fe[89ab].:|::1$)/.test(route.source))
        return absent('no global IPv6 address');
      return ok({ address: route.source, interface: route.link.name });
    },
    close: release,
  };
};
