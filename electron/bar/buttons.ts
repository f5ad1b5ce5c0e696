import type { Click } from '../../blocks/block';
import { Channel } from '../channel';
import type { PlacedBar } from '../context';
import { warn } from '../../system/warn';
import type { Display } from '../display/display';
import { buttonActionSchema, type ButtonAction, type ButtonsContract, type GrabbedButton } from './contract';
import { clickOf, modifiersOf } from './mouse';

/** A page that has fallen behind gets only the newest state, so that holds several events. */
const KEPT_EVENTS = 16;

export interface ButtonTargets {
  /** Returns whether the block took the click. */
  clickBlock(id: string, click: Click, span: string | undefined): boolean;
  /** Returns whether the bar's own `buttons` took a click that no block did. */
  clickGround(click: Click, action: ButtonAction, bar: PlacedBar): boolean;
  /** Gets what neither took. */
  clickBar(action: ButtonAction, bar: PlacedBar): void;
}

/** Takes mouse buttons to their targets. The page knows what lies under the pointer, and the display knows the rest. */
export class Buttons {
  private bars: readonly PlacedBar[] = [];
  private grabbed: GrabbedButton[] = [];
  private readonly takenByBlock = new Set<number>();

  constructor(
    private readonly display: Display,
    private readonly targets: ButtonTargets,
  ) {
    let turn = Promise.resolve();
    const channel = new Channel<ButtonsContract>('buttons', { grabbed: [] }, buttonActionSchema, (action) => {
      turn = turn.then(() => this.deliver(action)).catch(warn);
    });
    display.onExtraButton(({ surfaceId, ...event }) => {
      const bar = this.bars.find((each) => each.surfaceId === surfaceId);
      if (!bar) return;
      const serial = (this.grabbed.at(-1)?.serial ?? 0) + 1;
      this.grabbed = [...this.grabbed, { ...event, bar: bar.name, serial }].slice(-KEPT_EVENTS);
      channel.publish({ grabbed: this.grabbed });
    });
  }

  setBars(bars: readonly PlacedBar[]): void {
    this.bars = bars;
  }

  private async deliver(action: ButtonAction): Promise<void> {
    const { display, targets, takenByBlock } = this;
    const { block, button, released } = action;
    const bar = this.bars.find(({ name }) => name === action.bar);
    if (!bar) return;
    if (takenByBlock.delete(button) && released) return;
    if (block && !released) {
      const [pointer, corner] = await Promise.all([display.pointer(), display.cornerOf(bar)]);
      if (targets.clickBlock(block.id, clickOf(action, block, bar, pointer, corner), action.span))
        takenByBlock.add(button);
    }
    if (takenByBlock.has(button) || action.inOverflow) return;
    if (
      !released &&
      targets.clickGround({ button, modifiers: modifiersOf(action.modifierMask) }, action, bar)
    )
      takenByBlock.add(button);
    else targets.clickBar(action, bar);
  }
}
