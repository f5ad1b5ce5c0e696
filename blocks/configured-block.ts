import type { Reading } from '../collectors/reading';
import type { CollectorName, ParamsOf, ValueOf } from '../collectors/registry';
import type { Block } from './block';
import type { BlockOptions, BlockType, Rendered } from './block-type';
import { commonOptions, type BlockDefaults } from './common-options';
import { withDefaults, type OptionSpecs, type WrittenOptions } from './options';
import { blockTypes, type BlockTypeName } from './registry';
import type { Text } from '../format/text';
import type { Worded } from './worded';

const ALL_WIDTHS: Block['unscaled'] = { minWidth: true, separatorBlockWidth: true };

/** A `[[block]]` table: its type and the options that the user wrote, already validated. */
export interface BlockConfig {
  type: BlockTypeName;
  options: WrittenOptions;
}

/** One block of a config, with its defaults filled in. Turns readings into `Block`s. */
export class ConfiguredBlock {
  readonly type: BlockType;
  readonly options: BlockOptions<OptionSpecs>;
  readonly intervalSeconds: number;
  private readonly showsIcon: boolean;
  private readonly writtenFormats: unknown[];

  constructor(
    readonly id: string,
    readonly config: BlockConfig,
    private readonly defaults: BlockDefaults,
  ) {
    this.type = blockTypes[config.type] as unknown as BlockType;
    this.options = {
      ...withDefaults(commonOptions, config.options),
      ...withDefaults(this.type.options, config.options),
    } as BlockOptions<OptionSpecs>;
    this.intervalSeconds =
      this.options.interval ??
      this.type.intervalSeconds?.(this.options, defaults.interval) ??
      defaults.interval;
    this.showsIcon = this.options.icon ?? !('format' in config.options || 'format_up' in config.options);
    this.writtenFormats = Object.entries(config.options).flatMap(([name, value]) =>
      name.startsWith('format') ? [value] : [],
    );
  }

  /** What the block's collector is opened with. */
  get params(): ParamsOf<CollectorName> {
    return this.type.params(this.options);
  }

  render(reading: Reading<ValueOf<CollectorName>>): Block {
    const { type, options, defaults } = this;
    const { template, ...rendered } = this.renderOwnPart(reading);
    const state = rendered.state ?? 'normal';
    const stateColor =
      state === 'normal' ? undefined : (options[`color_${state}`] ?? defaults[`color_${state}`]);
    // Missing hardware has nothing to show, but a link that is down leaves the other interfaces.
    const hasDetails = reading.status !== 'absent' || type.panel === 'network';
    return {
      id: this.id,
      markup: (options.markup ?? defaults.markup) === 'pango',
      tinted: defaults.colors,
      color: defaults.colors ? stateColor : undefined,
      minWidth: options.min_width,
      align: options.align,
      separator: options.separator,
      separatorBlockWidth: options.separator_block_width,
      position: options.position,
      title: type.title,
      panel: options.on_click === undefined && hasDetails ? type.panel : undefined,
      sparkline: options['sparkline'] === true && reading.status === 'ok' ? type.series : undefined,
      essential: type.essential,
      ...rendered,
      ...(defaults.width_pixels === 'device' && { unscaled: ALL_WIDTHS }),
      shortText: template ? this.shortForm(template) : rendered.shortText,
      state,
      name: options.name ?? rendered.name ?? this.config.type,
      instance: options.instance ?? rendered.instance,
      tooltip:
        rendered.tooltip ?? (reading.status === 'ok' ? type.title : `${type.title}: ${reading.reason}`),
      icon: this.showsIcon ? rendered.icon : undefined,
      tag: this.showsIcon && rendered.icon ? ('tag' in rendered ? rendered.tag : type.tag) : undefined,
    };
  }

  private shortForm({ format, fill, short }: Worded['template']): Text | undefined {
    const { format_short } = this.options;
    if (format_short !== undefined) return fill(format_short);
    return this.writtenFormats.includes(format) ? undefined : short;
  }

  private renderOwnPart(reading: Reading<ValueOf<CollectorName>>): Rendered {
    const { type, options } = this;
    if (reading.status === 'ok') return type.render(reading.value, options);
    if (reading.status === 'absent') return type.renderAbsent?.(options, reading.reason) ?? { text: [] };
    if (!reading.stale && type.renderError) return type.renderError(options, reading.reason);
    const fault = reading.stale ? 'stale' : 'error';
    return {
      text: [{ outside: `${type.title}: ${reading.stale ? fault : reading.reason}` }],
      shortText: [{ outside: `${type.title}: ${fault}` }],
      state: reading.stale ? 'degraded' : 'bad',
      icon: { name: 'alert' },
      tag: undefined,
    };
  }
}
