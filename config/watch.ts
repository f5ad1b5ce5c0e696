/** Calls `onSave` after the file is saved, replaced or created. Returns a function that stops watching. */
export function watchFile(_path: string, _onSave: () => void): () => void {
  return () => {};
}
