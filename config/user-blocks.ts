import { basename } from 'node:path';
import { COMMON_ACTIONS } from '../blocks/buttons';
import { COMMON_STATES, commonOptions, optionSpecsOf, stateOptions } from '../blocks/common-options';
import { typeOf, type BlockConfig } from '../blocks/configured-block';
import type { UserFile } from '../blocks/user';
import { checkBlock } from './check-block';
import { lintelRules } from './hints';
import { Problems, quote, type Remarks } from './problems';
import { checkSettings } from './settings';
import { checkValue } from './values';

export interface CheckedBlock extends Remarks {
  block: BlockConfig;
}

/**
 * Checks a user's block against what its file has declared. If either is at fault, the block keeps only its name
 * and place, and `user.fault` says why.
 */
export function checkUserBlock(unchecked: BlockConfig, file: UserFile, configPath: string): CheckedBlock {
  const { type, options: written, lines = {} } = unchecked;
  const settings = Object.entries(written).map(([name, value]) => ({ name, value, line: lines[name] ?? 1 }));
  try {
    if (file.fault !== undefined) throw new Error(file.fault);
    checkDeclaration(type, file);
    const problems = new Problems(configPath);
    const specs = optionSpecsOf(typeOf({ type, options: {}, user: file }));
    const place = `the ${type} block`;
    const block = {
      type,
      options: checkSettings(settings, lintelRules(place, type, specs), problems),
      user: file,
    };
    for (const [name, { required, default: fallback, doc }] of Object.entries(specs)) {
      if (required && !(name in written) && fallback === undefined)
        problems.error(lines['type'] ?? 1, `${place} needs the option ${quote(name)}${doc && `: ${doc}`}`);
    }
    checkBlock(block, settings, problems);
    return { block, ...problems.conclude() };
  } catch (error) {
    const { name, instance, position, outputs } = commonOptions;
    const kept = Object.entries({ name, instance, position, outputs }).flatMap(([option, spec]) => {
      const checked = checkValue(written[option], spec);
      return 'value' in checked ? [[option, checked.value] as const] : [];
    });
    const user = { path: file.path, fault: (error as Error).message };
    return { block: { type, options: Object.fromEntries(kept), user }, warnings: [], ignored: [] };
  }
}

function checkDeclaration(type: string, user: UserFile): void {
  const file = basename(user.path);
  const { options = {}, actions = [] } = user.declaration ?? {};
  const common = { type: true, format: true, ...commonOptions, ...stateOptions(...COMMON_STATES) };
  const option = Object.keys(options).find((name) => Object.hasOwn(common, name));
  if (option) throw new Error(`${file}: every block has the option ${quote(option)}; choose another name`);
  const action = actions.find((name) => [...Object.keys(COMMON_ACTIONS), 'run', 'none'].includes(name));
  if (action) throw new Error(`${file}: every block has the action ${quote(action)}; choose another name`);

  const problems = new Problems(file);
  checkBlock({ type, options: {}, user }, [], problems);
  try {
    problems.conclude();
  } catch (error) {
    // The file's `format` and `buttons` come without their lines.
    throw new Error((error as Error).message.replaceAll(`${file}:1:`, `${file}:`), { cause: error });
  }
}
