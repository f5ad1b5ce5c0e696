import type { XConnection } from '../../../system/x11/connection';

/** Resolves to a function that asks whether a compositor runs, and calls `changed` when one starts or ends. */
export async function watchCompositor(x: XConnection, changed: () => void): Promise<() => Promise<boolean>> {
  const [fixes, selection] = await Promise.all([
    x.extension('fixes').catch(() => undefined),
    x.atom(`_NET_WM_CM_S${x.client.screenNum}`),
  ]);
  if (fixes) {
    const { SetSelectionOwner, SelectionWindowDestroy, SelectionClientClose } = fixes.SelectionEventMask;
    fixes.SelectSelectionInput(
      x.root,
      selection,
      SetSelectionOwner | SelectionWindowDestroy | SelectionClientClose,
    );
    x.onEvent((event) => event.name === 'SelectionNotify' && event.selection === selection && changed());
  }
  return async () => (await x.ask<number>((done) => x.client.GetSelectionOwner(selection, done))) !== 0;
}
