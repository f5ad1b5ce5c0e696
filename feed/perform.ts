import type { Effect, Payload } from '../blocks/action';
import type { Block, Click } from '../blocks/block';
import type { ConfiguredBlock } from '../blocks/configured-block';
import type { CollectorService, Watch } from '../collectors/service';
import { checkArguments } from '../config/arguments';
import { lookUp } from '../system/data/look-up';
import { runClickCommand } from './click-command';

/** A block, and the watch whose reading it shows. */
export interface ActionTarget {
  configured: ConfiguredBlock;
  watch: Watch;
  /** As it is on the bar, if it is. */
  block?: Block;
  /** Puts a message on the screen. */
  tell(message: string): void;
}

/** Runs one of the actions that a block's type declares. Rejects, with the cause, if it cannot. */
export async function performAction(
  service: CollectorService,
  target: ActionTarget,
  name: string,
  payload: Payload,
  click?: Click,
): Promise<void> {
  const { type, options } = target.configured;
  const action = lookUp({ ...type.actions, ...type.popoverActions }, name);
  if (!action) throw new Error(`there is no action "${name}"`);
  const { reading } = target.watch;
  const effect = action.run({
    options,
    args: checkArguments(name, action.takes ?? {}, payload),
    reading: reading?.status === 'ok' ? reading.value : undefined,
    click,
  });
  for (const each of [effect ?? []].flat()) await carryOut(service, target, each, click);
}

/** The same for a block that is not on the bar. Its collector stays open until the action has ended. */
export async function performOffBar(
  service: CollectorService,
  { configured, tell }: Pick<ActionTarget, 'configured' | 'tell'>,
  name: string,
  payload: Payload,
): Promise<void> {
  const watch = service.watch(configured.type.collector, configured.params, Infinity);
  await performAction(service, { configured, watch, tell }, name, payload).finally(() => watch.close());
}

export async function carryOut(
  service: CollectorService,
  { configured, watch, block, tell }: ActionTarget,
  effect: Effect,
  click?: Click,
): Promise<void> {
  if ('shell' in effect) {
    const { shell } = configured.defaults;
    const variables = configured.variables(watch.reading, block);
    return runClickCommand(effect.shell, {
      shell,
      click,
      block,
      variables,
      tell,
      ended: () => watch.refresh(),
    });
  }
  if (effect.on === undefined) return watch.act(effect.act);
  const other = service.watch(effect.on, effect.params ?? {}, Infinity);
  await other.act(effect.act).finally(() => other.close());
}
