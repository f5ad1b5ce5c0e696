import { openFrames } from './frames';

const frames = location.hash === '#frames' ? openFrames() : undefined;

/** Opens an empty document in this same renderer. It shows if the main process allows one of that name. */
export function openDocument(name: string): Document | undefined {
  const document = frames ? frames.open(name) : window.open('about:blank', name)?.document;
  // Without a doctype the blank page would be laid out in quirks mode.
  document?.write('<!doctype html><html lang="en"><body>');
  document?.close();
  return document;
}

/** Calls back once a document that was just opened can be laid out. Returns a function that stops waiting. */
export function whenSized(name: string, listener: () => void): () => void {
  if (frames) return frames.whenSized(name, listener);
  listener();
  return () => {};
}

/** The most device pixels that a CSS pixel has in any document. Frames may differ in it, but windows do not. */
export function finestScale(view: Window): number {
  const all = [view, ...Array.from({ length: window.length }, (_, index) => window[index] ?? view)];
  return Math.max(...all.map(({ devicePixelRatio }) => devicePixelRatio));
}
