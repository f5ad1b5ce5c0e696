import type { BlockType } from '../blocks/block-type';
import { optionSpecsOf } from '../blocks/common-options';
import type { OptionSpecs, OptionValue } from '../blocks/options';
import { blockTypes, type BlockTypeName } from '../blocks/registry';
import { lookUp } from '../system/data/look-up';
import { didYouMean, quote, type Problems } from './problems';
import { checkValue } from './values';

/** One `name = value` of any dialect, not yet validated. The name is in lower case. */
export interface Setting {
  name: string;
  value: unknown;
  line: number;
}

export interface Rules {
  /** Where the settings stand, for messages: `[bar]`, `a disk block`. */
  place: string;
  specs: OptionSpecs;
  /** Other programs' files may hold options that only those programs know. */
  unknownIs: 'ignore' | 'warn';
  /** Give the ends of messages. Without them, an unknown option gets the nearest name. */
  hints?: Record<'option' | 'value', (setting: Setting, specs: OptionSpecs) => string>;
}

/** Every option that a block of this type takes. */
export function blockSpecs(type: BlockTypeName): OptionSpecs {
  return optionSpecsOf(blockTypes[type] as unknown as BlockType);
}

/** The valid settings as options; the others are reported. Of two with one name, the later wins. */
export function checkSettings(
  settings: readonly Setting[],
  { place, specs, unknownIs, hints }: Rules,
  problems: Problems,
): Record<string, OptionValue> {
  const options: Record<string, OptionValue> = {};
  for (const setting of settings) {
    const { name, value, line } = setting;
    const spec = lookUp(specs, name);
    if (!spec) {
      const hint = hints ? hints.option(setting, specs) : didYouMean(name, Object.keys(specs));
      problems[unknownIs](line, `unknown option ${quote(name)} in ${place}${hint}`);
      continue;
    }
    const checked = checkValue(value, spec, (field, hint) =>
      problems[unknownIs](line, `unknown option ${quote(field)} in ${name}${hint}`),
    );
    if ('value' in checked) options[name] = checked.value;
    else problems.error(line, `${name} ${checked.fault}${hints?.value(setting, specs) ?? ''}`);
  }
  return options;
}
