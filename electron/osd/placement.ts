import type { Options } from '../../blocks/options';
import type { overlayOptions } from '../../config/bar-options';
import type { Rect } from '../../system/i3/protocol';

export type Position = Options<typeof overlayOptions>['osd_position'];

/** Of the height that the display leaves free, the share above it. This clears any bar. */
const SHARE_ABOVE: Record<Position, number> = { top: 0.12, center: 0.5, bottom: 0.88 };

/** `size` is in CSS pixels, and the rest in X pixels. */
export function osdBounds(
  output: Rect,
  position: Position,
  size: Pick<Rect, 'width' | 'height'>,
  scale: number,
): Rect {
  const fitted = (length: number, room: number): number =>
    Math.min(Math.max(Math.round(length * scale), 1), room);
  const [width, height] = [fitted(size.width, output.width), fitted(size.height, output.height)];
  return {
    x: output.x + Math.round((output.width - width) / 2),
    y: output.y + Math.round((output.height - height) * SHARE_ABOVE[position]),
    width,
    height,
  };
}
