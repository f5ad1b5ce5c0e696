import { create } from 'zustand';
import type { PanelDrawing } from './drawing';

const files = import.meta.glob<{ default: PanelDrawing }>([
  './[a-z]*.tsx',
  './*/index.tsx',
  '!**/*.test.tsx',
]);

/** The panels whose code has been loaded, by name. */
export const useDrawings = create<Record<string, PanelDrawing | undefined>>(() => ({}));

/** Not React's `lazy`, which holds a component back for 300 ms after its first suspension. */
export async function loadDrawing(name: string): Promise<void> {
  if (useDrawings.getState()[name]) return;
  const load = files[`./${name}.tsx`] ?? files[`./${name}/index.tsx`];
  let drawing: PanelDrawing;
  try {
    if (!load) throw new Error(`there is no renderer/panels/${name}`);
    drawing = (await load()).default;
  } catch (error) {
    // It fails where it is drawn, and so says why in the panel's place.
    drawing = {
      title: name,
      Content() {
        throw error;
      },
    };
  }
  useDrawings.setState({ [name]: drawing });
}
