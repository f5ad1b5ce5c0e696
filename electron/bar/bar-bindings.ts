import type { Click } from '../../blocks/block';
import { bindingFor, doubleBindingFor, readBindings, type Binding } from '../../blocks/buttons';
import { runClickCommand, type ClickContext } from '../../feed/click-command';
import { DoubleClicks } from '../../feed/double-clicks';
import type { Time } from '../../system/time';
import { warn } from '../../system/warn';
import type { DockFeed } from './dock-feed';

type Context = Pick<ClickContext, 'shell' | 'variables'> & { click: Click };

/** Follows the `buttons` of `[bar]` or of the title's spans, for a click that no block has taken. */
export class BarBindings {
  private readonly doubleClicks: DoubleClicks;

  constructor(
    time: Time,
    private readonly blocks: Pick<DockFeed, 'act' | 'notice'>,
  ) {
    this.doubleClicks = new DoubleClicks(time);
  }

  /** Returns whether the button is bound. */
  click(written: Readonly<Record<string, string>>, context: Context): boolean {
    const { click } = context;
    const bindings = readBindings(written);
    const [single, double] = [bindingFor(bindings, click), doubleBindingFor(bindings, click)];
    const follow = (binding: Binding | undefined) => (): void =>
      void this.follow(binding, context).catch((error: Error) => warn(`the bar's buttons: ${error.message}`));
    if (double) this.doubleClicks.press(String(click.button), follow(single), follow(double));
    else follow(single)();
    return (single ?? double) !== undefined;
  }

  private async follow(binding: Binding | undefined, context: Context): Promise<void> {
    if (binding === undefined || binding === 'none') return;
    if ('shell' in binding)
      await runClickCommand(binding.shell, {
        ...context,
        tell: (message) => this.blocks.notice.tell(message),
      });
    else if (binding.block !== undefined) await this.blocks.act(binding.block, binding.action, binding.words);
  }
}
