// A panel is what a block's popover, or a card of the dashboard, shows. To write one named TOPIC:
//
// 1. Give the block type `panel: 'TOPIC'`. Several types may name one panel.
// 2. Declare it in blocks/TOPIC/panel.ts:
//      export default definePanel({ block: 'TYPE' });
//    The page then gets `{ reading, options }` of the block. Add `gather` to send other data, and `dashboard` to
//    give the panel a place there.
// 3. Draw it in renderer/panels/TOPIC.tsx or renderer/panels/TOPIC/index.tsx, from renderer/panels/parts:
//      import type declared from '../../blocks/TOPIC/panel';
//      function Content({ data, act, close }: PanelProps<typeof declared>): ReactNode { … }
//      export default { title: 'Topic', Content, sheet } satisfies PanelDrawing<typeof declared>;
//    `act('name', { argument })` runs one of the block's `actions`. See renderer/panels/drawing.ts for the rest.
//
// Both files are found by their paths; there is no list to add them to.
import type { Reading } from '../collectors/reading';
import type { CollectorName, ParamsOf, ValueOf } from '../collectors/registry';
import type { History } from '../history/history';
import type { RangeName } from '../history/points';
import type { ProcessQuery, ProcessTable } from '../history/process-list';
import type { Track } from '../history/track';
import type { Block } from './block';
import type { BarBlocks } from './bar-blocks';
import type { CommonOptions } from './common-options';
import type { Options, OptionSpecs } from './options';
import type { BlockTypeName, blockTypes } from './registry';

type TypeOf<Type extends BlockTypeName> = (typeof blockTypes)[Type];

/** `undefined` until the collector's first answer. */
export type ReadingOf<Name extends CollectorName> = Reading<ValueOf<Name>> | undefined;

/** How often to read while the panel is open: every second (the default), every five, or on events alone. */
export type ReadPace = 'live' | 'slow' | 'events';

/** What `gather` may read. A collector runs for as long as each call of `gather` asks for it again. */
export interface Gathering<Query = unknown> {
  read<Name extends CollectorName>(name: Name, params: ParamsOf<Name>, pace?: ReadPace): ReadingOf<Name>;
  /** The first reading with a value among the bar's blocks of a collector, counted as they count; else the whole machine's. */
  asInBar<Name extends CollectorName>(name: Name, pace?: ReadPace): ReadingOf<Name>;
  /** The values of all the bar's blocks of a collector, which keep up with the panel meanwhile. */
  allInBar<Name extends CollectorName>(name: Name, pace?: ReadPace): ValueOf<Name>[];
  processes(query: ProcessQuery, limit: number, cores: number): Reading<ProcessTable> | undefined;
  blocks: BarBlocks;
  /** The block that was clicked, as it is on the bar. */
  live?: {
    reading: ReadingOf<CollectorName>;
    block: Block | undefined;
    trackOf(value: string): Track | undefined;
  };
  history: History;
  /** The span of time that the user chose for the graphs. */
  range: RangeName;
  now: number;
  inDashboard: boolean;
  /** What the page last asked for, checked against the panel's `query`. */
  query: Query;
}

export interface OwnBlock<Type extends BlockTypeName> {
  options: Options<TypeOf<Type>['options']> & CommonOptions;
  /** What the block reads, on its own device and counted as it counts. */
  reading(pace?: ReadPace): ReadingOf<TypeOf<Type>['collector']>;
}

export type DashboardColumn = 'graphs' | 'processes' | 'lists' | 'controls';

export interface PanelType<
  Type extends BlockTypeName | undefined = BlockTypeName | undefined,
  Data extends object = object,
  Query extends OptionSpecs = OptionSpecs,
> {
  /**
   * The type of the panel's own block, whose actions it runs. That is the block that was clicked; if it is of another
   * type, or in the dashboard, the bar's first of this type, or else one with default options.
   */
  block?: Type;
  /** Its own block is the one that was clicked, of whatever type. */
  isOfClicked?: true;
  /** Runs after each update. It is pure and gives plain data, of which only the fields that changed are sent. */
  gather?(from: Gathering<Options<Query>> & (Type extends BlockTypeName ? OwnBlock<Type> : unknown)): Data;
  /** What the page may choose about the data, such as a search. */
  query?: Query;
  /** Other panels that are gathered with it, each with its own block. `IncludedPanel` draws one. */
  includes?: readonly string[];
  /** The only texts that the page may put on the clipboard. */
  copyable?(data: NoInfer<Data>): string[];
  /** A lower `order` stands higher in its column. Missing hardware should have no card, but a failure should. */
  dashboard?: { column: DashboardColumn; order: number; isShown(data: NoInfer<Data>): boolean };
}

/** What a panel without `gather` is sent. */
type OwnData<Type> = Type extends BlockTypeName
  ? { reading: ReadingOf<TypeOf<Type>['collector']>; options: OwnBlock<Type>['options'] }
  : object;

export function definePanel<
  Type extends BlockTypeName | undefined = undefined,
  Data extends object = OwnData<Type>,
  Query extends OptionSpecs = Record<never, never>,
>(panel: PanelType<Type, Data, Query>): PanelType<Type, Data, Query> {
  return panel;
}

/** The arguments of each action of a block type, by the action's name. */
export type ArgumentsOf<Type> = Type extends BlockTypeName
  ? { [Name in keyof ActionsOf<Type>]: TakenBy<ActionsOf<Type>[Name]> }
  : Record<never, never>;

type ActionsOf<Type extends BlockTypeName> = NonNullable<TypeOf<Type>['actions']> &
  NonNullable<TypeOf<Type>['popoverActions']>;
type TakenBy<Action> = Action extends { takes?: infer Takes }
  ? Takes extends OptionSpecs
    ? Partial<Options<Takes>>
    : undefined
  : undefined;

/** Whether there is something to show: a value, or a failure. */
export function isPresent(reading: Reading<unknown> | undefined): boolean {
  return reading !== undefined && reading.status !== 'absent';
}
