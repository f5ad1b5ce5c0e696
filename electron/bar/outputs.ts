import type { Monitor } from '../display/display';
import type { DockState } from './state';

export function monitorsOf({ i3, screen }: Pick<DockState, 'i3' | 'screen'>): Monitor[] {
  return i3 && screen.yieldsToWindowManager ? i3.outputs : screen.monitors;
}

function matches(output: Monitor, wanted: string): boolean {
  const name = wanted.toLowerCase();
  if (name === 'primary') return output.primary;
  if (name === 'nonprimary') return !output.primary;
  return name === '*' || name === output.name.toLowerCase() || name === output.identifier?.toLowerCase();
}

/** The outputs that get a bar. Of mirrored ones, the smallest: its bar shows whole on all of them. */
export function barOutputs(outputs: readonly Monitor[], wanted: readonly string[]): Monitor[] {
  const byCorner = new Map<string, Monitor>();
  for (const output of outputs) {
    if (wanted.length > 0 && !wanted.some((name) => matches(output, name))) continue;
    const corner = `${output.rect.x},${output.rect.y}`;
    const mirror = byCorner.get(corner);
    if (!mirror || output.rect.width < mirror.rect.width) byCorner.set(corner, output);
  }
  return [...byCorner.values()];
}

/** Which of the outputs that have a bar holds the tray. */
export function trayOutput(outputs: readonly Monitor[], wanted: readonly string[]): Monitor | undefined {
  if (wanted.length === 0) return outputs.find((output) => output.primary) ?? outputs[0];
  if (wanted.some((name) => name.toLowerCase() === 'none')) return undefined;
  return wanted.map((name) => outputs.find((output) => matches(output, name))).find(Boolean);
}

export function overlapsAnother(output: Monitor, all: readonly Monitor[]): boolean {
  const { x, y, width, height } = output.rect;
  return all.some(
    ({ name, rect }) =>
      name !== output.name &&
      rect.x < x + width &&
      x < rect.x + rect.width &&
      rect.y < y + height &&
      y < rect.y + rect.height,
  );
}
