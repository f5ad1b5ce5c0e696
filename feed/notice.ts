import { noticeBlock, type Block } from '../blocks/block';
import { warn } from '../system/warn';

const TOLD_MS = 8000;

/** Puts the bar's own faults before the blocks, whichever feed gives them. A config's stays for as long as it lasts. */
export class ConfigNotice {
  private blocks: readonly Block[] | undefined;
  private notice: Block | undefined;
  private told: { block: Block; timer: NodeJS.Timeout } | undefined;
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

  /** Shows what became of a click, for a moment. */
  tell(message: string): void {
    warn(message);
    clearTimeout(this.told?.timer);
    const timer = setTimeout(() => {
      this.told = undefined;
      this.setBlocks(this.blocks ?? []);
    }, TOLD_MS);
    this.told = { block: noticeBlock('command', message), timer: timer.unref() };
    this.setBlocks(this.blocks ?? []);
  }

  setBlocks(blocks: readonly Block[]): void {
    this.blocks = blocks;
    const notices = [this.told?.block, this.notice].filter((notice) => notice !== undefined);
    this.listener?.(notices.length > 0 ? [...notices, ...blocks] : blocks);
  }
}
