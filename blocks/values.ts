import { lookUp } from '../system/data/look-up';
import type { NumberStyle, QuantityKind } from '../format/quantity';
import type { Vocabulary } from '../format/template';
import type { Text } from '../format/text';
import type { Value } from '../format/value';

/** What was asked for: the name, which matters to a `pattern`, and what the collector was opened with. */
export interface Asked<Params> {
  name: string;
  params: Params;
}

interface Described {
  /** For the manual. */
  doc: string;
  /** For a family of names, such as `cpu0`, `cpu1` and so on. */
  pattern?: RegExp;
}

interface QuantitySpec<Read, Options, Params> extends Described {
  kind: QuantityKind;
  /** In the kind's base unit; `null` if it is not known. */
  get(reading: Read, options: Options, asked: Asked<Params>): number | null;
  /** The most that it can be, which ends a ramp or a gauge. */
  max?(reading: Read): number;
  /** What `{each}` goes through. */
  parts?(reading: Read): readonly (number | null)[];
  /** Its unit, digits and width, where a template does not say. */
  style?(options: Options): NumberStyle;
  /** For a spelling that no style gives, such as one of i3status's. */
  spell?(amount: number, options: Options): string | Text;
  /** What shows while it is not known, in place of `?`. */
  unknown?(reading: Read, options: Options, asked: Asked<Params>): string | Text;
}

interface TextSpec<Read, Options, Params> extends Described {
  kind: 'text';
  /** A `string` is outside text, which every output escapes. What the user wrote goes in a list: `[options.title]`. */
  get(reading: Read, options: Options, asked: Asked<Params>): string | Text;
}

interface FlagSpec<Read, Options> extends Described {
  kind: 'flag';
  get(reading: Read, options: Options): boolean;
  /** Makes it a state, which gives the block `format_NAME`, `color_NAME`, `background_NAME` and `icon_NAME`. */
  isState?: true;
}

/** Values whose names and kinds are known only from a reading: those of a user's block or a script. */
interface GivenSpec<Read, Options> extends Described {
  kind: 'given';
  /** The kinds that are known beforehand. */
  units: Readonly<Record<string, QuantityKind>>;
  all(reading: Read, options: Options): object;
}

/** One value of a block. It is worked out only if a format or a condition uses it. */
export type ValueSpec<Read = unknown, Options = unknown, Params = unknown> =
  | QuantitySpec<Read, Options, Params>
  | TextSpec<Read, Options, Params>
  | FlagSpec<Read, Options>
  | GivenSpec<Read, Options>;

export type ValueSpecs<Read = unknown, Options = unknown, Params = unknown> = Readonly<
  Record<string, ValueSpec<Read, Options, Params>>
>;

/** The `pattern` of the values that are `given`. */
export const ANY_NAME = /[A-Za-z_]\w*/;

/** The name of the value that every block has: `normal`, `good`, `degraded` or `bad`. */
export const STATE_VALUE = 'state';

function givenValue(given: unknown, kind: QuantityKind = 'number'): Value | undefined {
  if (typeof given === 'number' || given === null) return { kind, amount: given };
  if (typeof given === 'boolean') return { kind: 'flag', isOn: given };
  return typeof given === 'string' ? { kind: 'text', text: given } : undefined;
}

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  const sticky = new RegExp(pattern, 'y');
  sticky.lastIndex = at;
  return sticky.exec(text)?.[0];
}

export function specNamed(specs: ValueSpecs, name: string): ValueSpec | undefined {
  return (
    lookUp(specs, name) ??
    Object.values(specs).find(({ pattern }) => pattern && matchAt(pattern, name, 0) === name)
  );
}

/** `isPlaceholder` says which names may follow a `%`. */
export function vocabularyOf(
  specs: ValueSpecs,
  isPlaceholder = (_name: string): boolean => true,
): Vocabulary {
  return {
    names: [...Object.keys(specs), STATE_VALUE],
    placeholderAt(format, at) {
      let longest = '';
      let given: string | undefined;
      for (const [key, { pattern, kind }] of Object.entries(specs)) {
        const name = pattern ? matchAt(pattern, format, at) : format.startsWith(key, at) && key;
        // Any word can be given, so `%outputMB` must go to `output` first.
        if (name && kind === 'given') given = name;
        else if (name && name.length > longest.length && isPlaceholder(name)) longest = name;
      }
      const isState = format.startsWith(STATE_VALUE, at) && isPlaceholder(STATE_VALUE);
      return longest || given || (isState ? STATE_VALUE : undefined);
    },
    describe(name) {
      const spec = specNamed(specs, name);
      if (spec?.kind === 'given') return { kind: lookUp(spec.units, name) ?? 'text', hasMax: false };
      if (spec) return { kind: spec.kind, hasMax: 'max' in spec, hasParts: 'parts' in spec };
      return name === STATE_VALUE ? { kind: 'text', hasMax: false } : undefined;
    },
  };
}

export function valueOf(
  spec: ValueSpec,
  reading: unknown,
  options: unknown,
  asked: Asked<unknown>,
): Value | undefined {
  if (spec.kind === 'given')
    return givenValue(
      lookUp(spec.all(reading, options) as Record<string, unknown>, asked.name),
      lookUp(spec.units, asked.name),
    );
  if (spec.kind === 'flag') return { kind: 'flag', isOn: spec.get(reading, options) };
  if (spec.kind === 'text') return { kind: 'text', text: spec.get(reading, options, asked) };
  const amount = spec.get(reading, options, asked);
  return {
    kind: spec.kind,
    amount,
    max: spec.max?.(reading),
    parts: spec.parts?.(reading),
    style: spec.style?.(options),
    text: amount === null ? spec.unknown?.(reading, options, asked) : spec.spell?.(amount, options),
  };
}
