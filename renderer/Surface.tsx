import { useLayoutEffect, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { applyLook } from './look/apply';

interface Props {
  /** The main process must have allowed a window of this name. */
  name: string;
  /** Style sheets as text; read once, when the window opens. */
  sheets: readonly string[];
  /** Called on unmounting in place of closing the window, for one that the main process must close. */
  release?(name: string): void;
  children: ReactNode;
}

/** Draws its children into a window of their own, in this same renderer. They must use its document, not the global one. */
export function Surface({ name, sheets, release, children }: Props): ReactNode {
  const [body, setBody] = useState<HTMLElement>();
  const [firstSheets] = useState(sheets);

  useLayoutEffect(() => {
    const opened = window.open('about:blank', name);
    if (!opened) return;
    // Without a doctype the blank page would be laid out in quirks mode.
    opened.document.write('<!doctype html><html lang="en"><body>');
    opened.document.close();
    const stopLook = applyLook(opened.document, firstSheets);
    // oxlint-disable-next-line react/set-state-in-effect -- there is nothing to draw into until the window is open
    setBody(opened.document.body);
    return () => {
      stopLook();
      if (release) release(name);
      else opened.close();
    };
  }, [name, firstSheets, release]);

  return body && createPortal(children, body);
}
