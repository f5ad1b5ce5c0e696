import { expect, test } from 'vitest';
import { parseReport } from './bspwm';

const LINE = 'WmA:O1:mail:f2:LM:TT:G:MB:uI:FII:LT:T=:GSL';

test('a report is read by the names of the desktops, which may have colons', () => {
  expect(parseReport(LINE, ['1:mail', '2', 'I', 'II'])).toEqual({
    desktops: [
      { monitor: 'A', isVisible: true, isUrgent: false },
      { monitor: 'A', isVisible: false, isUrgent: false },
      { monitor: 'B', isVisible: false, isUrgent: true },
      { monitor: 'B', isVisible: true, isUrgent: false },
    ],
    traits: ['tiled', 'fullscreen', 'sticky', 'locked'],
  });
});

test.each([[['1:mail', '2', 'I']], [['1:mail', '2', 'I', 'II', 'III']], [['1:mail', 'two', 'I', 'II']]])(
  'a report of other desktops than %j is left out',
  (names) => expect(parseReport(LINE, names)).toBeUndefined(),
);
