import type { Payload } from '../blocks/action';
import { COMMON_ACTIONS } from '../blocks/buttons';
import { panelOf } from '../blocks/compile';
import type { ConfiguredBlock } from '../blocks/configured-block';
import type { Options, OptionSpecs } from '../blocks/options';
import { didYouMean, quote } from './problems';
import { checkValue } from './values';

/** `set PERCENT`, or `up [PERCENT]` where it may be left out. */
export function actionSynopsis(name: string, takes: OptionSpecs = {}): string {
  const words = Object.entries(takes).map(([word, { required }]) =>
    required ? word.toUpperCase() : `[${word.toUpperCase()}]`,
  );
  return [name, ...words].join(' ');
}

/** Throws, with a message for the user, unless the block can do the action. */
export function checkAction(
  { type, options, config }: ConfiguredBlock,
  action: string,
  payload: Payload,
): void {
  const names = [...Object.keys(type.actions ?? {}), ...Object.keys(COMMON_ACTIONS)];
  if (!names.includes(action)) {
    const hint = didYouMean(action, names) || `; it has ${names.join(', ')}`;
    throw new Error(`the block has no action ${quote(action)}${hint}`);
  }
  if (action === 'popover' && !panelOf(type, options)) throw new Error('the block has no popover');
  if (action === 'toggle_format' && !('format_alt' in config.options))
    throw new Error('toggle_format needs a format_alt');
  checkArguments(action, type.actions?.[action]?.takes ?? {}, payload);
}

/** An action's arguments, with their defaults. Throws if one is missing, unknown or of the wrong kind. */
export function checkArguments(action: string, takes: OptionSpecs, payload: Payload): Options<OptionSpecs> {
  const names = Object.keys(takes);
  const given = new Map<string, unknown>(
    Array.isArray(payload)
      ? payload.map((word, at) => [names[at] ?? `${at}`, word])
      : Object.entries(payload),
  );
  const misuse = (): Error => new Error(`write it as ${quote(actionSynopsis(action, takes))}`);
  if ([...given.keys()].some((name) => !names.includes(name))) throw misuse();
  const entries = Object.entries(takes).map(([name, spec]) => {
    if (given.get(name) === undefined) {
      if (spec.required) throw misuse();
      return [name, spec.default];
    }
    const checked = checkValue(given.get(name), spec);
    if ('fault' in checked) throw new Error(`the ${name} of ${action} ${checked.fault}`);
    return [name, checked.value];
  });
  return Object.fromEntries(entries) as Options<OptionSpecs>;
}
