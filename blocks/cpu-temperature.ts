import * as spell from '../format/units';
import { defineBlock } from './block-type';
import { option } from './options';
import { fill } from '../format/text';
import { worded } from './worded';

interface Where {
  zone: number | undefined;
  path: string | undefined;
}

function pathOf({ zone, path }: Where): string | undefined {
  if (path !== undefined) return path.replace('%d', String(zone ?? 0));
  return zone === undefined ? undefined : `/sys/class/thermal/thermal_zone${zone}/temp`;
}

export const cpuTemperature = defineBlock({
  title: 'Temperature',
  tag: 'TEMP',
  summary: "The CPU's temperature, from a sensor that is found by its name; or that of any other sensor.",
  placeholders: { degrees: 'Whole degrees Celsius; `?` if the sensor says 0 or less.' },
  options: {
    format: option.text('%degrees°C', 'The text.'),
    format_above_threshold: option.text(undefined, 'The text from `max_threshold` up.'),
    format_down: option.text('', 'The text when there is no sensor, or it cannot be read.'),
    max_threshold: option.number(90, 'The temperature from which the block is bad.'),
    zone: option.integer(
      undefined,
      "The number of a thermal zone. Zone 0 is often not the CPU, so it is read only if the CPU's sensor is not found.",
      { min: 0 },
    ),
    path: option.path(
      undefined,
      'A file of millidegrees to read instead. `%d` is the zone; with wildcards, the first match is read.',
    ),
  },
  collector: 'temperature',
  panel: 'cpu',
  params: (options) =>
    options.zone === 0 && options.path === undefined
      ? { fallbackPath: pathOf(options) }
      : { path: pathOf(options) },
  render({ celsius, sensor, path }, options) {
    const degrees = spell.degrees(celsius);
    const isHot = Math.trunc(celsius) >= options.max_threshold;
    const format = (isHot ? options.format_above_threshold : undefined) ?? options.format;
    return {
      ...worded(format, { degrees }, [{ outside: `${degrees}°` }]),
      state: isHot ? 'bad' : 'normal',
      instance: options.path === undefined ? pathOf(options) : path,
      icon: { name: 'temperature' },
      tooltip: `Temperature: ${spell.temperature(celsius)}\n${sensor ?? path}`,
    };
  },
  renderAbsent: (options) => ({
    text: [options.format_down],
    instance: pathOf(options),
    icon: { name: 'temperature' },
  }),
  renderError: (options) => ({
    text: options.format_down === '' ? fill(options.format, { degrees: '?' }) : [options.format_down],
    instance: pathOf(options),
    icon: { name: 'temperature' },
  }),
});
