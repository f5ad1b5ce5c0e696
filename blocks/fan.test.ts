import { expect, test } from 'vitest';
import { sensors } from '../collectors/sensors';
import { Machine } from '../collectors/testing/machine';
import { joinText } from '../format/text';
import { configure } from './testing/configure';

test.for([
  [{}, '4900 rpm', 'normal'],
  [{ max_threshold: 4000 }, '4900 rpm', 'degraded'],
  [{ fan: 'AMD', format: '%name %rpm' }, 'amdgpu fan1 5200', 'normal'],
  [{ fan: 'pump', format_down: 'no fan' }, 'no fan', 'normal'],
] as const)('with %j it shows %j', async ([options, text, state]) => {
  const machine = new Machine({
    '/sys/class/hwmon/hwmon0': { name: 'thinkpad', fan1_input: 2100, fan2_input: 4900 },
    '/sys/class/hwmon/hwmon1': { name: 'amdgpu', fan1_input: 5200 },
  });
  const block = configure('fan', options);
  const shown = block.render(await machine.open(sensors, block.params).read());
  expect([joinText(shown.text), shown.state]).toEqual([text, state]);
});
