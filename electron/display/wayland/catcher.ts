import type { Rect } from '../../../system/i3/protocol';
import {
  CLEAR,
  LayerSurface,
  type Layer,
  type Placement,
  type Size,
} from '../../../system/wayland/layer-surface';
import type { Monitor } from '../display';
import type { InputTarget } from './seat';
import type { Stage } from './stage';

export interface CatcherOptions extends Omit<InputTarget, 'scale' | 'corner'> {
  layer: Layer;
  placement: Placement;
  /** The parts that take the pointer, if not all does. */
  inputFor?(size: Size): Rect[];
}

/** A surface that cannot be seen, and hears the pointer. Returns a function that removes it. */
export function openCatcher(
  { shell, outputs, seat }: Stage,
  monitor: Monitor,
  options: CatcherOptions,
): () => void {
  const output = outputs.objectOf(monitor);
  if (!output) return () => {};
  const layer = new LayerSurface(shell, output, options.layer, 'lintel-catcher');
  layer.onSize = (size) => {
    layer.place({ ...options.placement, input: options.inputFor?.(size) });
    layer.draw(CLEAR);
  };
  seat.listen(layer.surface, { ...options, scale: () => monitor.scale ?? 1, corner: () => monitor.rect });
  layer.place(options.placement);
  return () => {
    seat.forget(layer.surface);
    layer.close();
  };
}
