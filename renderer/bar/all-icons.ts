import { icons, type IconNode } from 'lucide';

/** Lucide's `volume-2` is its `Volume2`. */
export function shapesNamed(name: string): IconNode | undefined {
  const wanted = name.replaceAll('-', '');
  return Object.entries(icons).find(([key]) => key.toLowerCase() === wanted)?.[1];
}
