import { Thermometer } from 'lucide';
import * as spell from '../format/units';
import { defineBlock } from './block-type';
import { option } from './options';

const ICON = { name: 'temperature', shapes: Thermometer };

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
  options: {
    format: option.format('%degrees°C', 'The text.'),
    format_above_threshold: option.format(undefined, 'The text from `max_threshold` up.'),
    format_down: option.format('', 'The text when there is no sensor, or it cannot be read.'),
    max_threshold: option.number(90, 'The temperature from which the block is bad.'),
    zone: option.integer(
      undefined,
      "The number of a thermal zone. Zone 0 is often not the CPU, so it is read only if the CPU's sensor is not found.",
      { min: 0 },
    ),
    zone_type: option.text(
      undefined,
      'Reads the thermal zone of this type, such as `x86_pkg_temp`, whatever its number is after a boot.',
    ),
    path: option.path(
      undefined,
      'A file of millidegrees to read instead. `%d` is the zone; with wildcards, the first match is read.',
    ),
  },
  collector: 'temperature',
  panel: 'cpu',
  params(options) {
    if (options.path !== undefined) return { path: pathOf(options) };
    if (options.zone_type !== undefined) return { zoneType: options.zone_type };
    return options.zone === 0 ? { fallbackPath: pathOf(options) } : { path: pathOf(options) };
  },
  values: {
    degrees: {
      kind: 'celsius',
      doc: 'Whole degrees Celsius, without the unit; `?` if the sensor says 0 or less.',
      get: ({ celsius }) => (celsius > 0 ? celsius : null),
      style: () => ({ bare: true }),
    },
    rounded: {
      kind: 'celsius',
      doc: 'The nearest whole degree, with its unit: `46°C`.',
      get: ({ celsius }) => (celsius > 0 ? Math.round(celsius) : null),
    },
  },
  shortFormat: '%degrees°',
  present({ celsius, sensor, path }, options) {
    const isHot = Math.trunc(celsius) >= options.max_threshold;
    return {
      format: isHot ? 'format_above_threshold' : undefined,
      state: isHot ? 'bad' : 'normal',
      instance: options.path === undefined ? pathOf(options) : path,
      icon: ICON,
      tooltip: `Temperature: ${spell.temperature(celsius)}\n${sensor ?? path}`,
    };
  },
  presentAbsent: (options) => ({ format: 'format_down', instance: pathOf(options), icon: ICON }),
  presentError: (options) => ({
    format: options.format_down === '' ? undefined : 'format_down',
    instance: pathOf(options),
    icon: ICON,
  }),
});
