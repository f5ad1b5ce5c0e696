import { definedOnly } from '../../system/data/defined-only';
import type { OptionSpec, OptionSpecs, WrittenOptions } from '../../blocks/options';
import { barOptions } from '../bar-options';
import type { Problems } from '../problems';
import { blockSpecs, checkSettings, type Setting } from '../settings';
import { checkValue } from '../values';
import { lookUp } from '../../system/data/look-up';
import { GENERAL_DEFAULTS, modules, UNIVERSAL_OPTIONS, type Module, type ModuleName } from './modules';
import type { Assignment } from './sections';

/** The `general` section as `[bar]` options. */
export function generalOptions(assignments: Assignment[], problems: Problems): WrittenOptions {
  const specs = pick(barOptions, Object.keys(GENERAL_DEFAULTS));
  const settings = assignments.map((assignment) => respell(assignment, lookUp(specs, assignment.name)));
  const written = checkSettings(settings, { place: 'general', specs, unknownIs: 'warn' }, problems);
  const separator = written['separator'] === 'default' ? undefined : written['separator'];
  return definedOnly({ ...GENERAL_DEFAULTS, ...written, separator, width_pixels: 'device' });
}

/** A module's section as block options, with i3status's defaults written out where Lintel's are others. */
export function moduleOptions(
  type: ModuleName,
  assignments: Assignment[],
  problems: Problems,
): WrittenOptions {
  const { defaults, builtIn }: Module = modules[type];
  // `format_short` is Lintel's one addition to the dialect.
  const specs = pick(blockSpecs(type), [...Object.keys(defaults), ...UNIVERSAL_OPTIONS, 'format_short']);
  const settings = assignments
    .map((assignment) => respell(assignment, lookUp(specs, assignment.name)))
    .filter((setting) => !isHarmlessSlip(setting, lookUp(specs, setting.name), problems));
  const written = checkSettings(settings, { place: type, specs, unknownIs: 'warn' }, problems);
  const needed = Object.entries(defaults).filter(
    // A format of one's own is also what turns the icon and the built-in short form off.
    ([name, value]) => name === 'format' || name === 'format_up' || value !== specs[name]?.default,
  );
  return definedOnly(withoutLegacyFlag({ ...Object.fromEntries(needed), ...written, ...builtIn }));
}

/** `integer_battery_capacity` changes the default `format_percentage`, and gives way to any other. */
function withoutLegacyFlag({ integer_battery_capacity, ...options }: WrittenOptions): WrittenOptions {
  const isDefault = options['format_percentage'] === modules.battery.defaults.format_percentage;
  return integer_battery_capacity && isDefault ? { ...options, format_percentage: '%.0f%s' } : options;
}

/** Everything is a text in libconfuse, and numbers are spelled as in C. */
function respell({ name, value, line }: Assignment, spec: OptionSpec | undefined): Setting {
  if (typeof value !== 'string') return { name, value, line };
  if (spec?.kind === 'number') return { name, value: value.replace(',', '.'), line };
  if (spec?.kind === 'integer' && /^0[0-7]+$/.test(value)) return { name, value: parseInt(value, 8), line };
  if (spec?.kind === 'integer' && /^0x[\da-f]+$/i.test(value)) return { name, value: Number(value), line };
  return { name, value, line };
}

/** i3status runs on with a module's colour, choice or figure that makes no sense, so Lintel must too. */
function isHarmlessSlip(
  { name, value, line }: Setting,
  spec: OptionSpec | undefined,
  problems: Problems,
): boolean {
  if (!spec) return false;
  const checked = checkValue(value, spec);
  if ('value' in checked) return false;
  const isOutOfRange = 'value' in checkValue(value, { ...spec, min: undefined, max: undefined });
  if (spec.kind !== 'color' && spec.kind !== 'choice' && !isOutOfRange) return false;
  problems.warn(line, `ignored: ${name} ${checked.fault}`);
  return true;
}

function pick(specs: OptionSpecs, names: string[]): OptionSpecs {
  return Object.fromEntries(Object.entries(specs).filter(([name]) => names.includes(name)));
}
