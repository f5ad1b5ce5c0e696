import { expect, test } from 'vitest';
import { failed } from '../../collectors/reading';
import { Machine } from '../../collectors/testing/machine';
import { uptime } from '../../collectors/uptime';
import { joinText } from '../../format/text';
import { configure } from '../testing/configure';

test.for([
  ['59.99 100.00\n', {}, '0 min'],
  ['18420.10 1.00\n', {}, '5 h 07 min'],
  ['273600.00 1.00\n', {}, '3 d 4 h'],
  ['3787.5 1.00\n', { format: '{uptime unit=clock} %kernel' }, '1:03:07 6.1.0'],
  ['up\n', {}, 'Uptime: /proc/uptime does not start with a number'],
  [undefined, {}, ''],
] as const)('%j with %j shows %j', async ([content, options, expected]) => {
  const machine = new Machine({
    '/proc/sys/kernel/osrelease': '6.1.0\n',
    ...(content && { '/proc/uptime': content }),
  });
  const reading = await machine.open(uptime, {}).read().catch(failed);
  expect(joinText(configure('uptime', options).render(reading).text)).toBe(expected);
});
