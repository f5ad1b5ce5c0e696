import { expect, test } from 'vitest';
import { ok } from '../../collectors/reading';
import { joinText } from '../../format/text';
import { configure } from '../testing/configure';

const IDLE = { percent: 80, muted: false, deviceName: 'Desk', recorders: [] };
const render = (reading, options = {}) =>
  configure('microphone', options).render(ok({ ...IDLE, ...reading }));

test.for([
  [{}, '80%', '80%', 'normal', 'Desk: 80%'],
  [{ recorders: ['Call'] }, 'REC Call 80%', 'REC', 'degraded', 'Call is recording\nDesk: 80%'],
  [
    { recorders: ['A', 'B'], muted: true },
    'muted',
    'muted',
    'normal',
    'A, B are recording\nDesk: 80%, muted',
  ],
])('%j shows %j', ([reading, ...expected]) => {
  const { text, shortText = text, state, tooltip } = render(reading);
  expect([joinText(text), joinText(shortText), state, tooltip]).toEqual(expected);
});

test("a format of the user's does not hide that a program records, nor that it is muted", () => {
  const recording = { recorders: ['Call'] };
  expect(joinText(render(recording, { format: 'M %volume' }).text)).toBe('REC Call 80%');
  expect(joinText(render({ ...recording, muted: true }, { format_recording: 'on air' }).text)).toBe('muted');
});
