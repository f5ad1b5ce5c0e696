import type { Monitor } from '../display/display';
import type { DockState } from './state';

export function monitorsOf({ wm, screen }: Pick<DockState, 'wm' | 'screen'>): Monitor[] {
  return (screen.yieldsToWindowManager && wm?.outputs) || screen.monitors;
}

/** All that a config may call an output, in lower case. */
function namesOf({ name, identifier, primary }: Monitor): string[] {
  return [name, identifier ?? name, primary ? 'primary' : 'nonprimary', '*'].map((each) =>
    each.toLowerCase(),
  );
}

function matches(output: Monitor, wanted: string): boolean {
  return namesOf(output).includes(wanted.toLowerCase());
}

/**
 * The names by which a block's `outputs` mean an output's bar. They include those of its mirrors, which show the same
 * bar. Without a primary output, the first stands in, so that no block is lost.
 */
export function namesForBlocks({ rect }: Monitor, all: readonly Monitor[]): string[] {
  const mirrors = all.filter((each) => each.rect.x === rect.x && each.rect.y === rect.y);
  const first = all.find(({ primary }) => primary) ?? all[0];
  const primary = mirrors.some((each) => each === first);
  return [...new Set(mirrors.flatMap((each) => namesOf({ ...each, primary })))];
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
