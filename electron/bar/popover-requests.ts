import type { CollectorService } from '../../collectors/service';
import type { LiveBlock } from '../../feed/live-block';
import { Channel } from '../channel';
import type { PlacedBar } from '../context';
import { popoverEndSchema, type PopoverRequestsContract } from './contract';
import type { DockStore } from './state';

/** A bar that was hidden has to read its blocks first. */
const READING_WAIT_MS = 2000;

interface Surroundings {
  store: DockStore;
  service: CollectorService;
  blockById(id: string): LiveBlock | undefined;
  isVisible(): boolean;
  /** The bars that a block is on; all of them without one. */
  barsWith(block: LiveBlock | undefined): readonly PlacedBar[];
}

/** Has the page open or close the popovers that actions ask for, and brings a hidden bar up for as long as one is open. */
export class PopoverRequests {
  private serial = 0;
  private readonly channel = new Channel<PopoverRequestsContract>(
    'popover-requests',
    {},
    popoverEndSchema,
    ({ ended }) => ended === this.serial && this.letGo(),
  );

  constructor(private readonly around: Surroundings) {}

  /** This dock's bar on the focused output, if it has one there. */
  focusedBar(block?: LiveBlock): PlacedBar | undefined {
    const { store, barsWith } = this.around;
    return barsWith(block).find(({ output }) => output.name === store.getState().wm?.focusedOutput);
  }

  async toggle(block: string, isClick: boolean): Promise<void> {
    const { store, blockById, isVisible, barsWith } = this.around;
    const serial = ++this.serial;
    const wasVisible = isVisible();
    // A bar in hide mode may be up only for the key binding's modifier, so a visible one is held too.
    if (!isClick) store.setState({ isSummoned: true });
    try {
      if (!wasVisible || !blockById(block)?.reading) await this.untilShown(block);
      if (!blockById(block)?.hasPopover) throw new Error('the block is hidden, so its popover cannot open');
      const bar = this.focusedBar(blockById(block)) ?? barsWith(blockById(block))[0];
      if (!bar) throw new Error('the block is on no output');
      this.channel.publish({ request: { block, bar: isClick ? undefined : bar.name, serial } });
    } catch (error) {
      if (serial === this.serial) this.letGo();
      throw error;
    }
  }

  letGo(): void {
    const { store } = this.around;
    if (store.getState().isSummoned) store.setState({ isSummoned: false });
  }

  private untilShown(block: string): Promise<void> {
    const { service, blockById } = this.around;
    return new Promise((resolve) => {
      const end = (): void => {
        clearTimeout(timer);
        unsubscribe();
        resolve();
      };
      const timer = setTimeout(end, READING_WAIT_MS);
      const check = (): void => void (blockById(block)?.hasPopover && end());
      const unsubscribe = service.subscribe(check);
      check();
    });
  }
}
