import { expect, test } from 'vitest';
import { trafficOf } from './wording';

test.each([
  [true, true, 'Internet traffic goes through it'],
  [true, null, 'Internet traffic goes through it'],
  [true, false, 'IPv4 goes through it, but IPv6 does not'],
  [false, true, 'IPv6 goes through it, but IPv4 does not'],
  [false, null, 'Internet traffic does not go through it'],
  [null, null, 'Internet traffic does not go through it'],
])('IPv4 %s and IPv6 %s', (carriesIpv4, carriesIpv6, expected) => {
  expect(trafficOf({ carriesIpv4, carriesIpv6 })).toBe(expected);
});
