/// <reference types="vite/types/importMeta.d.ts" />
import type { PanelType } from '../../blocks/panel';

const files = import.meta.glob<PanelType>('../../blocks/*/panel.ts', { eager: true, import: 'default' });

/** Every panel, by the name of its folder. */
export const declaredPanels: ReadonlyMap<string, PanelType> = new Map(
  Object.entries(files).map(([path, panel]) => [path.split('/').at(-2) ?? path, panel]),
);

/** Those with a place in the dashboard, from the top down. */
export function dashboardPanels(panels: ReadonlyMap<string, PanelType>): string[] {
  return [...panels]
    .flatMap(([name, { dashboard }]) => (dashboard ? { name, order: dashboard.order } : []))
    .sort((a, b) => a.order - b.order)
    .map(({ name }) => name);
}
