import { blockDefaultOptions } from './common-options';
import { ConfiguredBlock, type BlockConfig } from './configured-block';
import { withDefaults } from './options';
import type { CollectorName, ParamsOf, ValueOf } from '../collectors/registry';
import type { DiskStyle } from '../format/disk';

/** The bar's blocks, for whatever shows their quantities too and must agree with them. */
export class BarBlocks {
  private readonly blocks: ConfiguredBlock[];

  /** Where blocks differ, the one that was clicked decides, and otherwise the first. */
  constructor(
    readonly configs: readonly BlockConfig[] = [],
    private readonly clickedId?: string,
  ) {
    const defaults = withDefaults(blockDefaultOptions, {});
    const all = configs.map((config, index) => new ConfiguredBlock(String(index), config, defaults));
    this.blocks = all.sort((a, b) => Number(b.id === clickedId) - Number(a.id === clickedId));
  }

  /** What each block of this collector reads, the deciding block first. */
  paramsOf<Name extends CollectorName>(name: Name): ParamsOf<Name>[] {
    return this.of(name).map(({ params }) => params as ParamsOf<Name>);
  }

  /** A value as the deciding block counts it. */
  count<Name extends CollectorName>(name: Name, value: ValueOf<Name>): ValueOf<Name> {
    const block = this.blocks.find(({ type }) => type.collector === name);
    return (block?.type.count?.(value, block.options) ?? value) as ValueOf<Name>;
  }

  get diskStyle(): DiskStyle {
    const options = this.of('filesystem')[0]?.options;
    const [share] = /(?<=%)percentage_used(_of_avail)?/.exec(String(options?.['format'])) ?? [];
    return { prefixes: options?.['prefix_type'], share } as DiskStyle;
  }

  /** The `locale` of the clock that was clicked; else of the local one, since another zone's may be in its language. */
  get clockLocale(): string | undefined {
    const clocks = this.of('clock').filter(({ options }) => 'locale' in options);
    const clock =
      clocks.find(({ id, options }) => id === this.clickedId || !options['timezone']) ?? clocks[0];
    return clock?.options['locale'] as string | undefined;
  }

  private of(name: CollectorName): ConfiguredBlock[] {
    return this.blocks.filter(({ type }) => type.collector === name);
  }
}
