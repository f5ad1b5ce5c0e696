import type { PopupKind } from '../../electron/popup/contract';
import { addSheets } from '../look/add-sheets';
import { applyLook } from '../look/apply';
import { openDocument } from '../open-document';
import css from './popup.css?inline';
import { send } from './stores';

/** A spare window that nobody has asked for by then is closed. */
const SPARE_MS = 10_000;

/** An empty window in the theme's colours, which the main process keeps off the screen until it is placed. */
export interface BlankWindow {
  name: string;
  document: Document;
  close(): void;
}

// Not from zero: the main process remembers the last name it dismissed across a restart of the renderer.
let windowCount = Date.now();
let spare: BlankWindow | undefined;
let spareTimer: number | undefined;

/** Making the window is most of the time that a popup takes to open, so it is done when one becomes likely. */
export function preparePopup(): void {
  spare ??= open('popup');
  window.clearTimeout(spareTimer);
  spareTimer = window.setTimeout(() => takeSpare()?.close(), SPARE_MS);
}

export function takeWindow(kind: PopupKind, sheets: readonly string[]): BlankWindow | undefined {
  const blank = (kind === 'popup' && takeSpare()) || open(kind);
  if (!blank?.document.defaultView) return undefined;
  addSheets(blank.document, sheets);
  return blank;
}

function takeSpare(): BlankWindow | undefined {
  const taken = spare;
  spare = undefined;
  window.clearTimeout(spareTimer);
  return taken;
}

function open(kind: PopupKind): BlankWindow | undefined {
  const name = `${kind} ${windowCount++}`;
  const document = openDocument(name);
  if (!document) return undefined;
  document.title = `Lintel ${kind}`;
  const stopLook = applyLook(document, [css]);
  const hasLentFont = [...document.fonts].some(({ status }) => status === 'loaded');
  // Text that is measured before its font has come would resize the window a moment after it shows.
  if (!hasLentFont) document.fonts.load('1em "Inter Variable"').catch(() => {});
  return {
    name,
    document,
    close() {
      stopLook();
      send({ type: 'close', name });
    },
  };
}
