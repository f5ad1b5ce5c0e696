import { inTurn } from '../../system/data/in-turn';
import type { I3Event, Input } from '../../system/i3/protocol';
import type { Collector, NoParams } from '../collector';
import { holdI3 } from '../desktop/i3';
import { absent, ok } from '../reading';
import type { KeyboardAction, KeyboardValue } from '.';
import { identifyLayouts, layoutAfter, readRules } from './layouts';

const NO_SWAY = 'the Wayland compositor is not sway';

/** The layouts of the keyboard that was last switched. sway tells nobody of Caps Lock and Num Lock. */
export const swayKeyboard: Collector<KeyboardValue, NoParams, KeyboardAction> = (
  system,
  _params,
  changed,
) => {
  const { resource: sway, release } = holdI3(system, changed);
  let lastSwitched: string | undefined;
  let known: { names: string; layouts: ReturnType<typeof identifyLayouts> } | undefined;

  const onEvent = ({ name, payload }: I3Event): void => {
    if (name !== 'input') return;
    if (payload.change === 'xkb_layout') lastSwitched = payload.input.identifier;
    changed();
  };
  sway.eventListeners.add(onEvent);

  async function ask(): Promise<KeyboardValue | string> {
    const inputs = await (await sway.connection())?.request('inputs');
    if (!inputs) return NO_SWAY;
    const keyboard = chosen(inputs, lastSwitched);
    if (!keyboard?.xkb_layout_names) return 'there is no keyboard';
    const names = keyboard.xkb_layout_names.map((name) => name ?? '');
    if (known?.names !== names.join('\n'))
      known = { names: names.join('\n'), layouts: identifyLayouts('', names, () => readRules(system.files)) };
    const current = keyboard.xkb_active_layout_index ?? 0;
    return { layouts: await known.layouts, current, capsLock: null, numLock: null };
  }

  async function switchLayout(action: KeyboardAction): Promise<void> {
    const value = await ask();
    if (typeof value === 'string') throw new Error(value);
    await (
      await sway.connection()
    )?.run(`input type:keyboard xkb_switch_layout ${layoutAfter(value, action)}`);
  }

  return {
    read: () => ask().then((value) => (typeof value === 'string' ? absent(value) : ok(value))),
    // So that two quick clicks go two layouts on.
    act: inTurn(switchLayout),
    close() {
      sway.eventListeners.delete(onEvent);
      release();
    },
  };
};

/** Power buttons and programs such as wtype count as keyboards too, so one that has left its first layout, or has more, is preferred. */
function chosen(inputs: readonly Input[], lastSwitched: string | undefined): Input | undefined {
  const count = (input: Input): number => input.xkb_layout_names?.filter(Boolean).length ?? 0;
  const keyboards = inputs.filter((input) => count(input) > 0).sort((a, b) => count(b) - count(a));
  return (
    keyboards.find(({ identifier }) => identifier === lastSwitched) ??
    keyboards.find((input) => input.xkb_active_layout_index) ??
    keyboards[0]
  );
}
