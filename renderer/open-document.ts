/** Opens an empty window in this same renderer, if the main process allows one of that name. */
export function openDocument(name: string): Document | undefined {
  const document = window.open('about:blank', name)?.document;
  // Without a doctype the blank page would be laid out in quirks mode.
  document?.write('<!doctype html><html lang="en"><body>');
  document?.close();
  return document;
}
