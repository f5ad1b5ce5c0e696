import type { Block } from '../../blocks/block';
import type { Text } from '../../format/text';
import { Channel } from '../channel';
import { blockViews, spansOf } from './block-views';
import { blocksActionSchema, type BlocksContract } from './contract';

type State = BlocksContract['state'];

/** Sends the page as little as it can: nothing while the bar is hidden, and new tooltips only under the pointer. */
export class BlocksChannel {
  private blocks: readonly Block[] = [];
  private offered = blockViews([]);
  private sent = this.offered;
  private visible = false;
  private pointerOnBar = false;
  private readonly channel = new Channel<BlocksContract>(
    'blocks',
    this.sent,
    blocksActionSchema,
    (action) => {
      this.pointerOnBar = action.pointerOnBar;
      this.send();
    },
  );

  /** With a `detour`, each new state goes there, and reaches the page only through `tellPage`. */
  constructor(private readonly detour?: (state: State) => void) {}

  setBlocks(blocks: readonly Block[]): void {
    this.blocks = blocks;
    this.send();
  }

  setSeparator(text: Text | undefined): void {
    this.channel.publish({ 'text:separator': text && { full: spansOf(text, false) } });
  }

  setVisible(visible: boolean): void {
    if (visible === this.visible) return;
    this.visible = visible;
    this.send();
  }

  tellPage(state: State): void {
    const gone: Partial<Record<keyof State, undefined>> = {};
    for (const key of Object.keys(this.sent) as (keyof State)[]) if (!(key in state)) gone[key] = undefined;
    this.sent = state;
    this.channel.publish({ ...gone, ...state });
  }

  private send(): void {
    if (!this.visible) return;
    const next = blockViews(this.blocks);
    for (const key of this.pointerOnBar ? [] : Object.keys(this.offered))
      if (isTooltip(key) && key in next) next[key] = this.offered[key];
    this.offered = next;
    if (this.detour) this.detour(next);
    else this.tellPage(next);
  }
}

function isTooltip(key: string): key is `tooltip:${string}` {
  return key.startsWith('tooltip:');
}
