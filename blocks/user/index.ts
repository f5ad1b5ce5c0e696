import type { Declaration } from '../../collectors/user';
import type { BlockAction } from '../action';
import type { BlockType } from '../block-type';
import { ownIcon } from '../icon';
import { option, type OptionSpec, type OptionSpecs } from '../options';
import { ANY_NAME } from '../values';

/** A file in the user's `blocks` folder, and what is known of it. */
export interface UserFile {
  path: string;
  /** Unset until the file has been loaded. */
  declaration?: Declaration;
  digest?: string;
  /** Why the block cannot run. */
  fault?: string;
}

export function declaredOptions({ options }: Declaration): OptionSpecs {
  const entries = Object.entries(options).map(([name, { type, doc = '', required, ...rest }]) => [
    name,
    { kind: type, doc, default: undefined, ...rest, ...(required && { required }) },
  ]);
  return Object.fromEntries(entries) as Record<string, OptionSpec>;
}

const NOT_LOADED: Declaration = {
  format: '',
  timeout: 0,
  options: {},
  units: {},
  actions: [],
  buttons: {},
  hasPopover: false,
};

/** A user's block as a type like any other. Its code runs elsewhere, and this only reads what that gives. */
export function userType(
  name: string,
  { path, declaration = NOT_LOADED, digest = '', fault }: UserFile,
): BlockType<'user'> {
  const { format, title = name, interval, units, buttons, hasPopover } = declaration;
  const actionOf = (action: string): [string, BlockAction<'user'>] => [
    action,
    {
      doc: '',
      takes: { argument: option.text('', '') },
      run: ({ args }) => ({ act: { action, argument: String(args['argument']) } }),
    },
  ];
  return {
    title,
    summary: path,
    options: { format: option.format(format, 'The text.'), ...declaredOptions(declaration) },
    collector: 'user',
    params(all) {
      const options = Object.fromEntries(Object.keys(declaration.options).map((key) => [key, all[key]]));
      return fault === undefined ? { path, digest, options } : { fault };
    },
    intervalSeconds: (_options, barSeconds) => (fault === undefined ? (interval ?? barSeconds) : Infinity),
    values: { NAME: { kind: 'given', doc: '', pattern: ANY_NAME, units, all: ({ values }) => values } },
    present: ({ state, icon, tooltip }) => ({ state, tooltip, icon: icon ? ownIcon(icon) : undefined }),
    actions: Object.fromEntries(declaration.actions.map(actionOf)),
    buttons,
    ...(hasPopover && { panel: 'custom', parts: ({ parts = [] }) => parts }),
  };
}
