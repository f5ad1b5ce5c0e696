import { SocketAddress } from 'node:net';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ask, askIfKnown, Attributes, encodeAttribute, parseMessages } from './messages';
import { decodeSsid, findSsid, parseJoinedBss, parseStation, parseTuning } from './nl80211';
import { parseCounters, parseDefaultRoute } from './proc-net';
import { formatAddress, parseAddress, parseLink, parseRoute } from './rtnetlink';
import { encodeMessage, fakeSocket } from './testing/fake-kernel';

const RUNS = { seed: 1, numRuns: 500 };
const bytes = (maxLength: number) =>
  fc.uint8Array({ maxLength, size: 'max' }).map((array) => Buffer.from(array));

/** Well-framed attributes of the types that the parsers look for, holding anything, and then cut anywhere. */
const { attributes } = fc.letrec<{ attributes: Buffer }>((tie) => ({
  attributes: fc
    .array(
      fc.tuple(
        fc.constantFrom(1, 2, 3, 4, 5, 6, 7, 8, 9, 14, 18, 21, 38, 47, 52),
        fc.oneof({ maxDepth: 2 }, bytes(17), fc.constantFrom(1, 2), tie('attributes')),
      ),
      { maxLength: 8 },
    )
    .map((pairs) => Buffer.concat(pairs.map(([type, value]) => encodeAttribute(type, value)))),
}));
const payload = fc.oneof(
  bytes(80),
  attributes,
  fc.tuple(attributes, fc.nat(60)).map(([data, length]) => data.subarray(0, length)),
);

function expectPlainValues(value: unknown): void {
  expect(JSON.parse(JSON.stringify(value))).toStrictEqual(value);
}

test('any datagram gives whole messages', () => {
  const property = fc.property(
    fc.array(attributes, { maxLength: 4 }),
    bytes(15),
    bytes(64),
    (bodies, tail, noise) => {
      const datagram = Buffer.concat([...bodies.map((body) => encodeMessage(16, 1, body)), tail]);
      expect(parseMessages(datagram).map(({ body }) => body)).toEqual(bodies);
      expect(parseMessages(noise).length).toBeLessThanOrEqual(4);
    },
  );
  fc.assert(property, RUNS);
});

test('any rtnetlink message gives a value or null', () => {
  const property = fc.property(fc.constantFrom(0, 2, 7, 10), payload, (family, data) => {
    const body = (headerBytes: number) =>
      Buffer.concat([Buffer.alloc(headerBytes, 1).fill(family, 0, 1), data]);
    expectPlainValues([parseLink(body(16)), parseAddress(body(8)), parseRoute(body(12))]);
    expectPlainValues([parseLink(data), parseAddress(data), parseRoute(data)]);
  });
  fc.assert(property, RUNS);
});

test('any nl80211 message gives a value or null', () => {
  const property = fc.property(payload, (data) => {
    const bss = parseJoinedBss(
      new Attributes(encodeAttribute(47, Buffer.concat([encodeAttribute(9, 1), data]))),
    );
    expect(bss?.signalPercent ?? 0).toBeLessThanOrEqual(100);
    const station = parseStation(new Attributes(encodeAttribute(21, data)));
    expectPlainValues([station, parseTuning(new Attributes(data)), findSsid(data), bss?.ssid ?? null]);
  });
  fc.assert(property, RUNS);
});

test('a refusal is an error that names its cause, or no answer', () => {
  const socket = fakeSocket(() => []);
  const send = (datagram) => {
    const refusal = encodeMessage(
      2,
      parseMessages(datagram)[0].sequence,
      Buffer.from(Int32Array.of(-19).buffer),
    );
    socket.receive = () => refusal;
  };
  socket.send = send;
  const request = { type: 16, dump: true, body: [], parse: () => 1 };
  expect(() => ask(socket, request)).toThrow('ENODEV');
  expect(askIfKnown(socket, request)).toEqual([]);
});

test.for([
  [1, 2],
  [Infinity, 4],
])('a list that is interrupted %d times is asked for %d times', ([interruptions, expected]) => {
  const socket = fakeSocket(() => []);
  let asked = 0;
  socket.send = (datagram) => {
    const { sequence } = parseMessages(datagram)[0];
    const entry = encodeMessage(16, sequence, Buffer.alloc(4, ++asked));
    if (asked <= interruptions) entry.writeUInt16LE(0x10, 6);
    socket.receive = () => Buffer.concat([entry, encodeMessage(3, sequence, Buffer.alloc(4))]);
  };
  expect(ask(socket, { type: 18, dump: true, body: [], parse: (body) => body[0] })).toEqual([expected]);
});

test('an address that turned out to be a duplicate is left out', () => {
  const address = encodeAttribute(1, Buffer.from('20010db8'.padEnd(31, '0') + '7', 'hex'));
  const withFlags = (flags) =>
    parseAddress(Buffer.concat([Buffer.of(10, 64, flags, 0, 2, 0, 0, 0), address]));
  expect(withFlags(0x80)?.address.address).toBe('2001:db8::7');
  expect(withFlags(0x80 | 0x40 | 0x08)).toBeNull();
});

test('IPv6 addresses are written as the C library writes them', () => {
  const groups = fc.array(fc.oneof(fc.constant(0), fc.nat(0xffff)), { minLength: 7, maxLength: 7 });
  const property = fc.property(fc.constantFrom(0x2001, 0xfe80), groups, (first, rest) => {
    const hex = [first, ...rest].map((group) => group.toString(16).padStart(4, '0'));
    const { address } = new SocketAddress({ address: hex.join(':'), family: 'ipv6' });
    expect(formatAddress(Buffer.from(hex.join(''), 'hex'))).toBe(address);
  });
  fc.assert(property, RUNS);
  expect(formatAddress(Buffer.alloc(16).fill(1, 15))).toBe('::1');
});

test('any SSID is one line of well-formed text', () => {
  const property = fc.property(bytes(32), (ssid) => {
    const name = decodeSsid(ssid) ?? '';
    expect(name).not.toMatch(/\p{Cc}|\p{Cs}/u);
    expect(findSsid(Buffer.concat([Buffer.of(1, 2, 0, 0, 0, ssid.length), ssid])) ?? '').toBe(name);
  });
  fc.assert(property, RUNS);
  expect(decodeSsid(Buffer.alloc(8))).toBeNull();
});

test('/proc/net/dev gives back the counters that were written', () => {
  const row = fc.tuple(fc.stringMatching(/^[!-9;-~Ä]{1,15}$/), fc.maxSafeNat(), fc.maxSafeNat());
  const property = fc.property(fc.uniqueArray(row, { selector: ([name]) => name }), (rows) => {
    const lines = rows.map(
      ([name, rx, tx]) => `${name.padStart(6)}:${String(rx).padStart(8)} 1 2 3 4 5 6 7 ${tx} 1 2 3 4 5 6 7\n`,
    );
    const counters = parseCounters(`Inter-|   Receive\n face |bytes    packets\n${lines.join('')}`);
    expect([...counters]).toEqual(rows.map(([name, rxBytes, txBytes]) => [name, { rxBytes, txBytes }]));
  });
  fc.assert(property, RUNS);
});

test('any text gives counters that are numbers, and a route or null', () => {
  const word = fc.oneof(
    fc.constantFrom('eth0:', '00000000', '-1', '9'.repeat(400), '\n'),
    fc.nat().map(String),
    fc.string(),
  );
  const property = fc.property(fc.array(word, { size: 'medium' }), (words) => {
    expectPlainValues([[...parseCounters(words.join(' '))], parseDefaultRoute(words.join('\t'))]);
  });
  fc.assert(property, RUNS);
});
