import type { Reading } from '../collectors/reading';
import type { CollectorName, ParamsOf, ValueOf } from '../collectors/registry';
import { lookUp } from '../system/data/look-up';
import { themed } from '../format/color';
import { fill, holds, type Scope } from '../format/fill';
import { sparkline } from '../format/pictures';
import { setsRoom } from '../format/template';
import { joinText, type Text } from '../format/text';
import type { Value } from '../format/value';
import { Button, type Block, type BlockState, type Click } from './block';
import type { BlockOptions, BlockType, Presentation } from './block-type';
import { bindingFor, isPopover, scriptedBindings, type Binding } from './buttons';
import { optionSpecsOf, stateFlagsOf, type BlockDefaults } from './common-options';
import { compileBlock, mainFormatOf, namesUsed, OWN_SHORT_FORMAT, panelOf, type Compiled } from './compile';
import { presentFault } from './fault';
import { ALERT_ICON, ownIcon } from './icon';
import { withDefaults, type OptionSpecs, type WrittenOptions } from './options';
import { blockTypes, type BlockTypeName } from './registry';
import { userType, type UserFile } from './user';
import { specNamed, STATE_VALUE, valueOf } from './values';

const ALL_WIDTHS: Block['unscaled'] = { minWidth: true, separatorBlockWidth: true };
const WORST_FIRST = ['bad', 'degraded', 'good'] as const;

type AnyReading = Reading<ValueOf<CollectorName>>;

/** A `[[block]]` table: its type and the options that the user wrote, already validated. */
export interface BlockConfig {
  type: BlockTypeName | (string & {});
  options: WrittenOptions;
  /** Set if the type is the user's own. Its options are validated only once that file has been loaded. */
  user?: UserFile;
  /** Until then, the line of each option. */
  lines?: Readonly<Record<string, number>>;
}

export function typeOf({ type, user }: BlockConfig): BlockType {
  return (user ? userType(type, user) : blockTypes[type as BlockTypeName]) as unknown as BlockType;
}

/** The last readings of the values that a block draws as sparklines. */
export interface Past {
  recent: Scope['recent'];
  /** For the `sparkline` option, where that is drawn. */
  ofBlock?: readonly number[];
  frame?: Scope['frame'];
}

const NO_PAST: Past = { recent: (_name, count) => Array<number>(count).fill(NaN) };

function asCss(color: string | undefined): string | undefined {
  return themed(color) ?? color;
}

/** One block of a config, with its defaults filled in and its formats compiled. Turns readings into `Block`s. */
export class ConfiguredBlock {
  readonly type: BlockType;
  readonly options: BlockOptions<OptionSpecs>;
  readonly compiled: Compiled;
  private readonly mainFormat: string;
  private readonly stateFlags: string[];
  private readonly opensPanel: Block['opensPanel'];
  private opened: { params: ParamsOf<CollectorName>; intervalSeconds: number } | undefined;

  /** With `showsAlt`, it shows its `format_alt`. */
  constructor(
    readonly id: string,
    readonly config: BlockConfig,
    readonly defaults: BlockDefaults,
    readonly showsAlt = false,
  ) {
    const type = (this.type = typeOf(config));
    this.options = withDefaults(optionSpecsOf(type), config.options) as BlockOptions<OptionSpecs>;
    this.compiled = compileBlock(type, config.options, this.options);
    this.mainFormat = mainFormatOf(type);
    this.stateFlags = stateFlagsOf(type);
    const { buttons, spanButtons } = this.compiled;
    const hasOtherLeft = Object.keys(buttons).some((key) => /[+ ]1$/.test(key));
    if (isPopover(buttons[Button.left]) && !hasOtherLeft) this.opensPanel = 'at-once';
    else if ([buttons, ...Object.values(spanButtons)].flatMap(Object.values).some(isPopover))
      this.opensPanel = 'when-told';
  }

  /** What the block's collector is opened with. */
  get params(): ParamsOf<CollectorName> {
    return this.open().params;
  }

  get intervalSeconds(): number {
    return this.open().intervalSeconds;
  }

  /** What a click does, on the span with this id if it hit one. `shown` may have spans that a script has made. */
  bindingFor(click: Click, span?: string, shown: Text = [], find = bindingFor): Binding | undefined {
    const { buttons, spanButtons } = this.compiled;
    if (span === undefined) return find(buttons, click);
    const ofSpan = lookUp(spanButtons, span) ?? scriptedBindings(shown, span, spanButtons);
    return (ofSpan && find(ofSpan, click)) ?? find(buttons, click);
  }

  /** One value of a reading that the block's options have counted. */
  value(name: string, counted: ValueOf<CollectorName>): Value | undefined {
    const spec = specNamed(this.type.values, name);
    return spec && valueOf(spec, counted, this.options, { name, params: this.params });
  }

  /** What the shell commands of its buttons get, besides the click. */
  variables(reading: AnyReading | undefined, shown: Block | undefined): Record<string, string> {
    const read = reading?.status === 'ok' ? reading.value : undefined;
    const counted = read === undefined ? undefined : this.count(read);
    const scope = {
      ...NO_PAST,
      isMarkup: false,
      value: this.valuesOf(counted, () => shown?.state ?? 'normal'),
    };
    const filled = Object.entries(this.compiled.variables).map(([name, template]) => [
      name,
      joinText(fill(template, scope)),
    ]);
    return { ...(read === undefined ? {} : this.type.variables?.(read)), ...Object.fromEntries(filled) };
  }

  count(read: ValueOf<CollectorName>): ValueOf<CollectorName> {
    return this.type.count?.(read, this.options) ?? read;
  }

  /** `undefined` while `hide_when` holds, if it `mayHide`. */
  render(reading: AnyReading, past = NO_PAST, mayHide = true): Block | undefined {
    const { type, options, defaults } = this;
    const counted = reading.status === 'ok' ? this.count(reading.value) : undefined;
    const { format, isDown, staysLong, keepsPanel, message, ...own } = this.present(reading, counted);
    const isUp = reading.status === 'ok' && !isDown;
    let state = own.state ?? 'normal';
    const scope: Scope = {
      value: this.valuesOf(counted, () => state),
      recent: past.recent,
      frame: past.frame,
      isMarkup: own.markup ?? (options.markup ?? defaults.markup) === 'pango',
    };
    if (isUp) state = this.stateBy(scope, state);
    const { hide_when } = this.compiled.conditions;
    if (mayHide && hide_when && reading.status !== 'error' && holds(hide_when, scope)) return undefined;

    const states = this.statesOf(state, isUp ? scope : undefined);
    const chosen = isUp && this.showsAlt ? 'format_alt' : this.chooseFormat(format, isUp ? states : []);
    const fillFormat = (name: string): Text | undefined => {
      const template = this.compiled.templates[name];
      if (!template) return undefined;
      const text = fill(template, scope);
      return type.tidy && reading.status === 'ok' && !options.plain && !setsRoom(template)
        ? type.tidy(text)
        : text;
    };
    const ownShort = chosen in this.config.options ? undefined : OWN_SHORT_FORMAT;
    const short = options.format_short === undefined ? ownShort : 'format_short';
    const tooltip = reading.status === 'ok' ? fillFormat('tooltip') : undefined;
    const panel = reading.status !== 'absent' || keepsPanel ? panelOf(type, options) : undefined;
    const color = this.colorIn(states, state);
    const background = this.inState('background', states) ?? options.background;
    // With `background_bad = "bad"`, the state's own colour would hide the text.
    const isOnOwnColor = color === undefined && background === state;
    return {
      id: this.id,
      markup: scope.isMarkup,
      tinted: defaults.colors && !options.plain && !isOnOwnColor,
      plain: options.plain || undefined,
      color: asCss(isOnOwnColor ? 'bar' : color),
      background: asCss(background),
      ...this.layout,
      title: type.title,
      panel,
      opensPanel: panel ? this.opensPanel : undefined,
      sparkline: past.ofBlock && this.sparklineOf(past.ofBlock, scope),
      essential: type.essential,
      ...own,
      ...(defaults.width_pixels === 'device' && { unscaled: ALL_WIDTHS }),
      text: message === undefined ? (fillFormat(chosen) ?? []) : message ? [{ outside: message }] : [],
      shortText: (isUp && !staysLong && !message && short && fillFormat(short)) || own.shortText,
      state,
      name: options.name ?? own.name ?? this.config.type,
      instance: options.instance ?? own.instance,
      tooltip: tooltip
        ? joinText(tooltip) || undefined
        : (own.tooltip ?? (reading.status === 'ok' ? type.title : `${type.title}: ${reading.reason}`)),
      ...this.iconOf(own, states),
    };
  }

  /** For when `render` has thrown. It calls nothing of the block's type. */
  renderFault(cause: unknown): Block {
    const { id, type, options, config, defaults } = this;
    const reason = cause instanceof Error ? cause.message : String(cause);
    const { message = '', ...own } = presentFault(type, { status: 'error', reason });
    const { name = config.type, instance } = options;
    const text = [{ outside: message }];
    const common = { id, name, instance, ...this.layout, title: type.title, tooltip: message };
    const color = asCss(this.colorIn(['bad'], 'bad'));
    return { ...common, ...own, text, state: 'bad', color, markup: false, tinted: defaults.colors };
  }

  private valuesOf(counted: ValueOf<CollectorName> | undefined, state: () => BlockState): Scope['value'] {
    return (name) =>
      (counted === undefined ? undefined : this.value(name, counted)) ??
      (name === STATE_VALUE ? { kind: 'text', text: state() } : undefined);
  }

  private get layout(): Partial<Block> {
    const { options, defaults } = this;
    return {
      minWidth: options.min_width,
      align: options.align,
      separator: options.separator,
      separatorBefore: options.separator_before,
      separatorBlockWidth: options.separator_block_width,
      position: options.position,
      outputs: options.outputs,
      group: options.group,
      ...(defaults.width_pixels === 'device' && { unscaled: ALL_WIDTHS }),
    };
  }

  // Not in the constructor: a config is checked without it, and the feed contains what it throws.
  private open(): NonNullable<typeof this.opened> {
    if (this.opened) return this.opened;
    const { type, options, defaults, compiled } = this;
    const [fault] = compiled.faults;
    if (fault) throw new Error(`${fault.option} ${fault.error.message}`);
    // A clock whose second format has seconds ticks each second only while that shows.
    const used = namesUsed(compiled, this.showsAlt ? [] : ['format_alt']);
    return (this.opened = {
      params: type.params(options, used, defaults),
      intervalSeconds: type.pacesItself?.(options)
        ? Infinity
        : (options.interval ?? type.intervalSeconds?.(options, defaults.interval, used) ?? defaults.interval),
    });
  }

  private present(reading: AnyReading, counted: ValueOf<CollectorName> | undefined): Presentation {
    const { type, options } = this;
    if (reading.status === 'ok') return type.present(counted as ValueOf<CollectorName>, options, this.params);
    if (reading.status === 'absent') return type.presentAbsent?.(options, reading.reason) ?? { message: '' };
    return (!reading.stale && type.presentError?.(options, reading.reason)) || presentFault(type, reading);
  }

  /** A condition of the user's replaces the block's own rule for that state. */
  private stateBy(scope: Scope, own: BlockState): BlockState {
    const isIn = (state: BlockState): boolean => {
      const condition = this.compiled.conditions[`${state}_when`];
      return condition ? holds(condition, scope) : state === own;
    };
    return WORST_FIRST.find(isIn) ?? 'normal';
  }

  /** The states that the block is in, in the order in which their options win. */
  private statesOf(state: BlockState, scope: Scope | undefined): string[] {
    const flags = scope ? this.stateFlags.filter((value) => holds({ value }, scope)) : [];
    return state === 'normal' ? flags : state === 'bad' ? [state, ...flags] : [...flags, state];
  }

  private inState(option: string, states: string[]): string | undefined {
    for (const state of states) {
      const written = this.config.options[`${option}_${state}`];
      if (written !== undefined) return written as string;
    }
    return undefined;
  }

  private chooseFormat(own: string | undefined, states: string[]): string {
    const { templates } = this.compiled;
    const ofState = states.map((state) => `format_${state}`).find((name) => name in this.config.options);
    return ofState ?? (own !== undefined && own in templates ? own : this.mainFormat);
  }

  private colorIn(states: string[], state: BlockState): string | undefined {
    const { options, defaults } = this;
    if (!defaults.colors) return options.color;
    if (options.plain) return this.inState('color', states) ?? options.color;
    const usual = state === 'normal' || state === 'good' ? options.color : undefined;
    return (
      this.inState('color', states) ?? usual ?? (state === 'normal' ? undefined : defaults[`color_${state}`])
    );
  }

  private iconOf(own: Presentation, states: string[]): Pick<Block, 'icon' | 'tag'> {
    const { options, config, type } = this;
    const wanted =
      this.inState('icon', states) ??
      options.icon ??
      !(options.plain || 'format' in config.options || 'format_up' in config.options);
    const tag = 'tag' in own ? own.tag : type.tag;
    if (typeof wanted === 'string' && own.icon !== ALERT_ICON) {
      const icon = ownIcon(wanted);
      return { icon, tag: icon.glyph ?? tag };
    }
    return wanted && own.icon ? { icon: own.icon, tag } : { icon: undefined, tag: undefined };
  }

  private sparklineOf(amounts: readonly number[], scope: Scope): Block['sparkline'] {
    const value = scope.value(this.type.sparkline ?? '');
    return value && { series: this.type.collector, heights: sparkline(value, {}, amounts).drawing.heights };
  }
}
