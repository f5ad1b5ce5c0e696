import type { Block } from '../../blocks/block';
import type { Text } from '../../format/text';
import { Channel } from '../channel';
import { blockViews, spansOf } from './block-views';
import { blocksActionSchema, type BlocksContract } from './contract';

type State = BlocksContract['state'];

/** Sends the page as little as it can: nothing while the bar is hidden, and new tooltips only under the pointer. */
export class BlocksChannel {
  private blocks: readonly Block[] = [];
  private sent = blockViews([]);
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

  private send(): void {
    if (!this.visible) return;
    const next = blockViews(this.blocks);
    const gone: Partial<Record<keyof State, undefined>> = {};
    for (const key of Object.keys(this.sent) as (keyof State)[]) {
      if (!(key in next)) gone[key] = undefined;
      else if (isTooltip(key) && !this.pointerOnBar) next[key] = this.sent[key];
    }
    this.sent = next;
    this.channel.publish({ ...gone, ...next });
  }
}

function isTooltip(key: string): key is `tooltip:${string}` {
  return key.startsWith('tooltip:');
}
