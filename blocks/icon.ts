import { TriangleAlert, type IconNode } from 'lucide';

/** A block brings its own icon, so the page needs no list of them. */
export interface Icon {
  /** The block's `data-icon`. Without `shapes` or `glyph`, it is the Lucide icon that the page looks up. */
  name: string;
  /** SVG elements on a grid of 24 by 24, such as `import { Cpu } from 'lucide'` gives. */
  shapes?: IconNode;
  /** A few characters of the user's, in the bar's font. */
  glyph?: string;
}

export const ALERT_ICON: Icon = { name: 'alert', shapes: TriangleAlert };

export function isIconName(written: string): boolean {
  return /^[a-z][a-z\d-]*$/.test(written);
}

/** The icon that an `icon` option names or spells. */
export function ownIcon(written: string): Icon {
  return isIconName(written) ? { name: written } : { name: 'glyph', glyph: written };
}

/** One of `steps`, from the lowest to the highest, for a percentage. */
export function stepFor<Step>(percent: number, steps: readonly [Step, ...Step[]]): Step {
  return steps[Math.min(Math.floor((percent * steps.length) / 100), steps.length - 1)] ?? steps[0];
}
