// What a block of your own imports from 'lintel'. The manual's page "Your own blocks" explains it.

export type State = 'normal' | 'good' | 'degraded' | 'bad';

/** What a number counts. It decides how the number is written, and which units a format can ask for. */
export type Unit =
  | 'percent'
  | 'bytes'
  | 'bytesPerSecond'
  | 'bitsPerSecond'
  | 'seconds'
  | 'celsius'
  | 'watts'
  | 'hertz'
  | 'dBm';

/** A setting in the block's `[[block]]` table. */
export type Option = { doc?: string; required?: boolean } & (
  | { type: 'text'; default?: string }
  /** A text in which a leading `~` is the home folder. */
  | { type: 'path'; default?: string }
  | { type: 'number'; default?: number; min?: number; max?: number }
  | { type: 'flag'; default?: boolean }
  | { type: 'choice'; choices: readonly string[]; default?: string }
  | { type: 'list'; default?: readonly string[] }
);

type OptionValue<Declared> = Declared extends { choices: readonly (infer Choice)[] }
  ? Choice
  : Declared extends { type: infer Type extends 'text' | 'path' | 'number' | 'flag' | 'list' }
    ? { text: string; path: string; number: number; flag: boolean; list: readonly string[] }[Type]
    : never;

type OptionValues<Options> = {
  readonly [Name in keyof Options]:
    | OptionValue<Options[Name]>
    | (Options[Name] extends { default: unknown } | { required: true } ? never : undefined);
};

/** The readings of `lintel snapshot`. Those that are not spelled out here have the fields that it prints. */
export interface Readings {
  battery: {
    state: 'charging' | 'discharging' | 'full' | 'idle' | 'unknown';
    percent: number | null;
    secondsLeft: number | null;
    watts: number | null;
  };
  brightness: { percent: number; device: string };
  cpu: { percent: number; cores: { id: number; percent: number | null }[] };
  disk: { mounts: { path: string; totalBytes: number | null; availableBytes: number | null }[] };
  load: { oneMinute: number; fiveMinutes: number; fifteenMinutes: number };
  memory: { totalBytes: number; usedBytes: number; availableBytes: number; swapUsedBytes: number };
  network: {
    primary: string | null;
    interfaces: {
      name: string;
      up: boolean;
      rxBytesPerSecond: number | null;
      txBytesPerSecond: number | null;
    }[];
  };
  temperature: { celsius: number };
  volume: { percent: number; muted: boolean };
}

export interface Context<Options = Record<string, Option>> {
  options: OptionValues<Options>;
  /** Has `read` called again soon. */
  refresh(): void;
  /** One of Lintel's readings; `undefined` if the machine has no such thing. Its events then refresh the block. */
  reading<Name extends keyof Readings | (string & {})>(
    name: Name,
  ): Promise<(Name extends keyof Readings ? Readings[Name] : Record<string, unknown>) | undefined>;
  /** Aborts when the block ends or is reloaded. Pass it to `fetch` or `watch`. */
  signal: AbortSignal;
}

/** Something to press in a popover. It runs one of the block's actions. */
export interface Item {
  label: string;
  action?: string;
  argument?: string | number;
}

/** A popover is a list of these, from the top down. */
export type Part =
  /** The large figure in the header. */
  | { figure: string | number }
  | { facts: Record<string, string | number | null | undefined> }
  /** The history of the value with this name. */
  | { graph: string; label?: string }
  /** From 0 to 100. */
  | { meter: number; label: string }
  /** `icon` is the name of a Lucide icon, or a glyph. */
  | { list: (Item & { note?: string; icon?: string })[] }
  | { buttons: Item[] }
  /** From 0 to 100. The action's argument is the new number. */
  | { slider: number; label: string; action: string }
  /** The action's argument is `on` or `off`. */
  | { switch: boolean; label: string; action: string };

export interface Definition<Values, Options> {
  /** The text, as a template: `%count left`, `{count sparkline}`. The config may replace it. */
  format: string;
  /** The name in the popover and in errors. The file's name if unset. */
  title?: string;
  /** Seconds between calls of `read`. If unset, it is the bar's, or 60 for a block with `start`. */
  interval?: number;
  /** Seconds after which `start`, `read` or an action has failed; 30 if unset. */
  timeout?: number;
  options?: Options;
  units?: Record<string, Unit>;
  /** Runs once, before the first `read`. Subscribe to something here, and call `refresh` when it changes. */
  start?(context: Context<Options>): void | Promise<void>;
  /** Gives the values. Its numbers, texts and flags can be used in formats. `undefined` hides the block. */
  read(context: Context<Options>): Values | undefined | Promise<Values | undefined>;
  state?(values: Values, context: Context<Options>): State;
  /** The name of a Lucide icon, or a glyph. */
  icon?: string | ((values: Values, context: Context<Options>) => string);
  tooltip?(values: Values, context: Context<Options>): string;
  /** A `read` follows each. `argument` is empty if none was given. */
  actions?: Record<string, (context: Context<Options>, argument: string) => unknown>;
  /** The action of each mouse button, such as `{ right: 'reset' }`. The config may replace them. */
  buttons?: Record<string, string>;
  /** What a left click opens. `false` and `undefined` are left out. */
  popover?(values: Values, context: Context<Options>): (Part | false | undefined)[];
}

export function defineBlock<Values extends object, const Options extends Record<string, Option> = {}>(
  definition: Definition<Values, Options>,
): Definition<Values, Options>;
