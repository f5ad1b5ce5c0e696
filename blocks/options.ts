export type OptionValue =
  | string
  | number
  | boolean
  | readonly string[]
  | readonly number[]
  | Readonly<Record<string, string>>
  | readonly WrittenOptions[];

/** An option as plain data. Validation, the reference page and the JSON Schema are all derived from it. */
export interface OptionSpec<Value extends OptionValue | undefined = OptionValue | undefined> {
  /** `width` is pixels or a sample text; `path` is a text in which `~` is the home folder. */
  kind:
    | 'text'
    | 'path'
    | 'color'
    | 'flag'
    | 'integer'
    | 'number'
    | 'numbers'
    | 'choice'
    | 'width'
    | 'lengths'
    | 'list'
    | 'table'
    | 'tables'
    | 'icon';
  /** What a text is compiled as. */
  role?: 'format' | 'condition';
  /** A flag that takes an icon in place of `true`. */
  takesIcon?: true;
  default: Value;
  doc: string;
  choices?: readonly string[];
  /** What each of `tables` holds. Their `max` is how many there may be. */
  fields?: OptionSpecs;
  /** How many `lengths` there may be. */
  count?: number;
  min?: number;
  max?: number;
  /** Of an action's argument, or of one of `fields`. */
  required?: true;
}

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

/** Every option's value, defaults filled in. */
export type Options<Specs extends OptionSpecs> = { readonly [Name in keyof Specs]: Specs[Name]['default'] };

/** The options that a user wrote. */
export type WrittenOptions = { readonly [name: string]: OptionValue | undefined };

type OrUnset<Value, Default> = Default extends undefined ? Value | undefined : Value;
type Range = Pick<OptionSpec, 'min' | 'max' | 'count'>;

type Declare<Value extends OptionValue> = <Default extends Value | undefined>(
  fallback: Default,
  doc: string,
  range?: Range,
) => OptionSpec<OrUnset<Value, Default>>;

function ofKind<Value extends OptionValue>(
  kind: OptionSpec['kind'],
  role?: OptionSpec['role'],
): Declare<Value> {
  return (fallback, doc, range) => ({ kind, role, default: fallback, doc, ...range }) as OptionSpec<never>;
}

/** Each takes the default (`undefined` for none) and a sentence for the manual. */
export const option = {
  text: ofKind<string>('text'),
  format: ofKind<string>('text', 'format'),
  condition: ofKind<string>('text', 'condition'),
  icon: ofKind<string>('icon'),
  table: ofKind<Readonly<Record<string, string>>>('table'),
  path: ofKind<string>('path'),
  color: ofKind<string>('color'),
  flag: ofKind<boolean>('flag'),
  integer: ofKind<number>('integer'),
  number: ofKind<number>('number'),
  numbers: ofKind<number | readonly number[]>('numbers'),
  width: ofKind<number | string>('width'),
  lengths: ofKind<number | string>('lengths'),
  list: ofKind<readonly string[]>('list'),
  /** How some lengths are counted: in pixels at 96 dpi, or in the screen's own. */
  pixels: (doc: string): OptionSpec<'scaled' | 'device'> => ({
    kind: 'choice',
    choices: ['scaled', 'device'],
    default: 'scaled',
    doc,
  }),
  /** A list of tables, which is empty by default. Their fields have no defaults. */
  tables: <Fields extends OptionSpecs>(
    fields: Fields,
    doc: string,
    range?: Pick<Range, 'max'>,
  ): OptionSpec<readonly Options<Fields>[]> => ({ kind: 'tables', fields, default: [], doc, ...range }),
  choice: <const Choice extends string, Default extends NoInfer<Choice> | undefined>(
    choices: readonly Choice[],
    fallback: Default,
    doc: string,
  ): OptionSpec<OrUnset<Choice, Default>> => ({
    kind: 'choice',
    choices,
    default: fallback as OrUnset<Choice, Default>,
    doc,
  }),
};

/** An argument that an action cannot do without, or a field that each table must have. */
export function required<Value extends OptionValue>(spec: OptionSpec<Value | undefined>): OptionSpec<Value> {
  return { ...spec, required: true } as OptionSpec<Value>;
}

export function withDefaults<Specs extends OptionSpecs>(
  specs: Specs,
  written: WrittenOptions,
): Options<Specs> {
  const entries = Object.entries(specs).map(([name, spec]) => [name, written[name] ?? spec.default]);
  return Object.fromEntries(entries) as Options<Specs>;
}
