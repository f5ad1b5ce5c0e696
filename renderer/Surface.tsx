import { useLayoutEffect, useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { applyLook } from './look/apply';
import { openDocument, whenSized } from './open-document';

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
    const opened = openDocument(name);
    if (!opened) return;
    const stopLook = applyLook(opened, firstSheets);
    const stopWaiting = whenSized(name, () => setBody(opened.body));
    return () => {
      stopWaiting();
      stopLook();
      if (release) release(name);
      else opened.defaultView?.close();
    };
  }, [name, firstSheets, release]);

  return body && createPortal(children, body);
}
