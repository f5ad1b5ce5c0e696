import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Machine } from '../collectors/testing/machine';
import { onUevent, parseUevent } from './uevents';

test('listeners share one socket, which closes after the last', async () => {
  const machine = new Machine();
  const listeners = [vi.fn(), vi.fn()];
  const stops = listeners.map((listener) => onUevent(machine.system.netlink, listener));
  await machine.time.step();
  expect(machine.sockets.size).toBe(1);
  stops[0]();
  machine.uevent('change', 'backlight');
  for (const socket of machine.sockets) socket(null);
  stops[1]();
  expect(listeners.map(({ mock }) => mock.calls)).toEqual([
    [],
    [[{ action: 'change', subsystem: 'backlight' }], [null]],
  ]);
  expect(machine.sockets.size).toBe(0);
});

test('any datagram gives an event or nothing', () => {
  const piece = fc.oneof(fc.constantFrom('\0', '\0ACTION=', '\0SUBSYSTEM='), fc.string({ unit: 'binary' }));
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      const event = parseUevent(Buffer.from(pieces.join('')));
      expect(Object.values(event ?? {}).filter((field) => !/^[^\0]+$/.test(field))).toEqual([]);
    }),
    { seed: 1, numRuns: 500 },
  );
});
