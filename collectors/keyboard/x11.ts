import type { Extensions, KeyboardNames, KeyboardState } from 'x11';
import { inTurn } from '../../system/data/in-turn';
import type { Files } from '../../system/files';
import type { XConnection } from '../../system/x11/connection';
import type { Collector, NoParams } from '../collector';
import { displayProbe } from '../desktop/display';
import { ok } from '../reading';
import type { KeyboardAction, KeyboardValue } from '.';
import { identifyLayouts, layoutAfter, readRules, type Layout } from './layouts';

const LOCK_MODIFIER = 2;
/** Mod2, to which XKB's keymaps give Num Lock. */
const NUM_LOCK_MODIFIER = 16;
const STATE_NOTIFY = 2;
/** The locked modifiers and the group in effect. Held modifiers are left out, so typing sends no event. */
const STATE_PARTS = (1 << 3) | (1 << 4);

async function askLayouts(x: XConnection, xkb: Extensions['xkb'], files: Files): Promise<Layout[]> {
  const { Symbols, GroupNames } = xkb.NameDetail;
  const [{ numGroups }, { symbolsName, groupNames, groupNamesList = [] }] = await Promise.all([
    x.ask<{ numGroups: number }>((done) => xkb.GetControls(xkb.UseCoreKbd, done)),
    x.ask<KeyboardNames>((done) => xkb.GetNames(xkb.UseCoreKbd, Symbols | GroupNames, done)),
  ]);
  const groupAtoms = Array.from({ length: Math.max(numGroups, 1) }, (_, group) =>
    groupNames & (1 << group) ? groupNamesList.shift() : undefined,
  );
  const [symbols = '', ...names] = await Promise.all(
    // Atoms are read as Latin-1, but keymaps name their layouts in UTF-8.
    [symbolsName, ...groupAtoms].map(async (atom) =>
      atom ? Buffer.from(await x.atomName(atom), 'latin1').toString() : '',
    ),
  );
  return identifyLayouts(symbols, names, () => readRules(files));
}

/** The X keyboard's layouts and Caps Lock. */
export const xKeyboard: Collector<KeyboardValue, NoParams, KeyboardAction> = (system, _params, changed) =>
  displayProbe(system, changed, async (x) => {
    const xkb = await x.extension('xkb');
    const device = xkb.UseCoreKbd;
    const { NewKeyboardNotify, NamesNotify, StateNotify } = xkb.EventType;
    const keymapEvents = NewKeyboardNotify | NamesNotify;
    let knownLayouts: Promise<Layout[]> | undefined;

    const stopListening = x.onEvent(({ xkbType }) => {
      if (xkbType === undefined) return;
      if (xkbType !== STATE_NOTIFY) knownLayouts = undefined;
      changed();
    });
    xkb.SelectEvents(device, keymapEvents | StateNotify, 0, keymapEvents, 0, 0, {
      stateNotify: [STATE_PARTS, STATE_PARTS],
    });

    const ask = async (): Promise<KeyboardValue> => {
      // First, so that the news of a keymap has arrived before its state is used.
      const { group, lockedMods } = await x.ask<KeyboardState>((done) => xkb.GetState(device, done));
      const layouts = await (knownLayouts ??= askLayouts(x, xkb, system.files));
      // The server keeps the group when a keymap with fewer is loaded, and wraps it at each key.
      return {
        layouts,
        current: group % layouts.length,
        capsLock: (lockedMods & LOCK_MODIFIER) !== 0,
        numLock: (lockedMods & NUM_LOCK_MODIFIER) !== 0,
      };
    };
    const switchLayout = async (action: KeyboardAction): Promise<void> => {
      const group = layoutAfter(await ask(), action);
      xkb.LatchLockState(device, 0, 0, true, group, 0, 0, false, 0);
    };

    return {
      read: () => ask().then(ok),
      // So that two quick clicks go two layouts on.
      act: inTurn(switchLayout),
      close() {
        stopListening();
        xkb.SelectEvents(device, keymapEvents | StateNotify, keymapEvents | StateNotify, 0, 0, 0);
      },
    };
  });
