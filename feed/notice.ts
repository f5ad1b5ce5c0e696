import { noticeBlock, type Block } from '../blocks/block';

/** Puts a config's fault before the blocks, whichever feed gives them, for as long as it lasts. */
export class ConfigNotice {
  private blocks: readonly Block[] | undefined;
  private notice: Block | undefined;
  private listener: ((blocks: readonly Block[]) => void) | undefined;

  /** It has one listener, which is called at once if there are blocks. */
  subscribe(listener: (blocks: readonly Block[]) => void): void {
    this.listener = listener;
    if (this.blocks) this.setBlocks(this.blocks);
  }

  setMessage(message: string | undefined): void {
    if (message === this.notice?.tooltip) return;
    this.notice = message === undefined ? undefined : noticeBlock('config', message);
    this.setBlocks(this.blocks ?? []);
  }

  setBlocks(blocks: readonly Block[]): void {
    this.blocks = blocks;
    this.listener?.(this.notice ? [this.notice, ...blocks] : blocks);
  }
}
