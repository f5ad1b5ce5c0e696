import { expect, test } from 'vitest';
import { zoneFrom } from './zones';

test('the sign of an offset covers its minutes', () => {
  expect(zoneFrom('America/St_Johns', ['-0330', 'NST'])).toMatchObject([{ offsetMinutes: -210 }]);
  expect(zoneFrom(null, ['', ''])).toEqual([]);
});
