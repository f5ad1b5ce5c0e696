/** The part of the `x11` package that tells of modifiers and keyboard layouts, which XKB calls groups. */
declare module 'x11' {
  export interface XEvent {
    /** In `XkbStateNotify`: the modifiers in effect. */
    mods?: number;
    /** In every XKB event. */
    xkbType?: number;
  }

  export interface KeyboardState {
    mods: number;
    lockedMods: number;
    group: number;
  }

  /** The names are atoms, or 0. */
  export interface KeyboardNames {
    symbolsName?: number;
    /** A mask of the groups that have a name. The list has an entry for each. */
    groupNames: number;
    groupNamesList?: number[];
  }

  export interface Extensions {
    xkb: {
      UseCoreKbd: number;
      EventType: Record<'NewKeyboardNotify' | 'StateNotify' | 'NamesNotify', number>;
      NameDetail: Record<'Symbols' | 'GroupNames', number>;
      GetState(device: number, callback: Callback<KeyboardState>): void;
      GetControls(device: number, callback: Callback<{ numGroups: number }>): void;
      GetNames(device: number, which: number, callback: Callback<KeyboardNames>): void;
      LatchLockState(
        device: number,
        affectModLocks: number,
        modLocks: number,
        lockGroup: boolean,
        groupLock: number,
        affectModLatches: number,
        modLatches: number,
        latchGroup: boolean,
        groupLatch: number,
      ): void;
      SelectEvents(
        device: number,
        affect: number,
        clear: number,
        selectAll: number,
        affectMap: number,
        map: number,
        details?: { stateNotify: [number, number] },
      ): void;
    };
  }
}
