import { blockDefaultOptions } from './common-options';
import { ConfiguredBlock, type BlockConfig } from './configured-block';
import { withDefaults } from './options';
import type { CollectorName, ParamsOf, ValueOf } from '../collectors/registry';
import type { DiskStyle } from '../format/disk';
import type { BlockTypeName } from './registry';

const DEFAULTS = withDefaults(blockDefaultOptions, {});

/** The bar's blocks, for whatever shows their quantities too and must agree with them. */
export class BarBlocks {
  /** The block that was clicked comes first, and so decides where blocks differ. */
  readonly all: ConfiguredBlock[];

  constructor(
    readonly configs: readonly BlockConfig[] = [],
    readonly clicked?: ConfiguredBlock,
  ) {
    const configured = configs.map((config, index) => new ConfiguredBlock(String(index), config, DEFAULTS));
    this.all = clicked ? [clicked, ...configured] : configured;
  }

  /** The deciding block of a type, or one with default options if the bar has none. */
  ofType(type: BlockTypeName): ConfiguredBlock {
    const block = this.all.find(({ config }) => config.type === type && !config.user);
    return block ?? new ConfiguredBlock(`default ${type}`, { type, options: {} }, DEFAULTS);
  }

  /** What each block of this collector reads, the deciding block first. */
  paramsOf<Name extends CollectorName>(name: Name): ParamsOf<Name>[] {
    return this.of(name).map(({ params }) => params as ParamsOf<Name>);
  }

  /** A value as the deciding block counts it. */
  count<Name extends CollectorName>(name: Name, value: ValueOf<Name>): ValueOf<Name> {
    const block = this.all.find(({ type }) => type.collector === name);
    return (block?.type.count?.(value, block.options) ?? value) as ValueOf<Name>;
  }

  get diskStyle(): DiskStyle {
    const options = this.of('filesystem')[0]?.options;
    const [share] = /(?<=[%{])percentage_used(_of_avail)?/.exec(String(options?.['format'])) ?? [];
    return { prefixes: options?.['prefix_type'], share } as DiskStyle;
  }

  of(name: CollectorName): ConfiguredBlock[] {
    return this.all.filter(({ type }) => type.collector === name);
  }
}
