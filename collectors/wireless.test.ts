import { expect, test } from 'vitest';
import { encodeAttribute } from './network/messages';
import { fakeSocket, nested, text } from './network/testing/fake-kernel';
import { openSystem } from '../system/system';
import { SteppedTime } from './testing/stepped-time';
import { qualityPercent } from './network/radio';
import { wireless } from './wireless';

const [INTERFACE, STATION, SCAN] = [5, 17, 32];
const TUNED = [encodeAttribute(52, Buffer.from('home')), encodeAttribute(38, 5180)];
const station = (signalDbm: number, hundredKilobits: number) => [
  nested(21, encodeAttribute(7, Uint8Array.of(signalDbm)), nested(14, encodeAttribute(5, hundredKilobits))),
];

/** A connected wlan0 whose driver gives these attributes for each command, and takes `answerMs` for it. */
function openRadio(answers: Record<number, Buffer[]>, answerMs = 0) {
  const asked: number[] = [];
  const clock = { ms: 0 };
  const link = Buffer.concat([
    Buffer.of(0, 0, 1, 0, 7, 0, 0, 0, 0x41, 0, 0, 0, 0, 0, 0, 0),
    text(3, 'wlan0'),
  ]);
  const generic = (attributes: Buffer[]) => [Buffer.concat([Buffer.alloc(4), ...attributes])];
  const netlink = (protocol: number) =>
    fakeSocket((type, [command]) => {
      if (protocol === 0) return type === 18 ? [link] : [];
      if (type === 16) return generic([encodeAttribute(1, 30), text(2, 'nl80211')]);
      asked.push(command);
      clock.ms += answerMs;
      return answers[command] ? generic(answers[command]) : [];
    });
  const real = openSystem();
  const files = { ...real.files, readNow: () => 'DEVTYPE=wlan\nIFINDEX=7\n' };
  const time = Object.assign(new SteppedTime(), { monotonic: () => clock.ms });
  const probe = wireless({ ...real, files, time, netlink }, { interface: '_first_', noise: false }, () => {});
  return { read: () => (probe.read() as any).value, asked, clock };
}

test('a tick asks for the interface and its station alone', () => {
  const { read, asked } = openRadio({ [INTERFACE]: TUNED, [STATION]: station(-61, 96_080) });
  expect(read()).toMatchObject({
    ssid: 'home',
    frequencyMhz: 5180,
    signalDbm: -61,
    qualityPercent: 59,
    bitsPerSecond: 9.608e9,
  });
  expect(asked).toEqual([INTERFACE, STATION]);
});

test('what the driver leaves out comes from the last beacon', () => {
  const beacon = [
    encodeAttribute(2, 2412),
    encodeAttribute(6, Buffer.from('\0\x02ap')),
    encodeAttribute(8, Uint8Array.of(44)),
  ];
  const { read } = openRadio({
    [INTERFACE]: [],
    [STATION]: station(0, 0),
    [SCAN]: [nested(47, encodeAttribute(9, 1), ...beacon)],
  });
  expect(read()).toMatchObject({
    ssid: 'ap',
    frequencyMhz: 2412,
    signalDbm: null,
    qualityPercent: 44,
    bitsPerSecond: null,
  });
});

test('a slow driver is asked less often', () => {
  const { read, asked, clock } = openRadio({ [INTERFACE]: TUNED, [STATION]: station(-61, 60) }, 25);
  for (let second = 0; second < 10; second++) {
    clock.ms = second * 1000;
    expect(read().signalDbm).toBe(-61);
  }
  expect(asked.filter((command) => command === STATION)).toHaveLength(2);
});

test('quality stays on its scale', () => {
  expect([-128, -90, -71, -20, 5].map(qualityPercent)).toEqual([30, 30, 49, 100, 100]);
});
