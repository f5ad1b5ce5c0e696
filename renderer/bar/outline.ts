import type { Outline } from '../../electron/bar/contract';
import type { Rect } from '../../system/i3/protocol';
import { castsShadow } from './grounds';

/** A bar that ends this near to the side of the screen takes the pointer from there, corner included. */
const SIDE_REACH_PX = 48;
const CORNERS = ['TopLeft', 'TopRight', 'BottomRight', 'BottomLeft'] as const;
const PARTS = '.workspace, .mode, .title, .block, .tray-item, .tray-icon, .dashboard-button';

/** The bar's outline in X pixels, or nothing if the bar is a plain rectangle that fills its window. */
export function outlineOf(
  bar: HTMLElement,
  grounds: readonly Element[],
  height: number,
): Outline | undefined {
  const view = bar.ownerDocument.defaultView ?? window;
  const pixels = (length: number): number => Math.round(length * view.devicePixelRatio);
  const rectOf = (left: number, top: number, right: number, bottom: number): Rect => ({
    x: pixels(left),
    y: pixels(top),
    width: Math.max(pixels(right) - pixels(left), 0),
    height: Math.max(pixels(bottom) - pixels(top), 0),
  });
  const pageWidth = bar.ownerDocument.body.getBoundingClientRect().width;
  const rounded = grounds.map((ground): Outline['grounds'][number] => {
    const box = ground.getBoundingClientRect();
    const style = view.getComputedStyle(ground);
    const radii = CORNERS.map((corner) => {
      const written = style[`border${corner}Radius`];
      const radius = Number.parseFloat(written) || 0;
      // A share of each side makes an ellipse, which the circle of the shorter side contains.
      const length = written.includes('%') ? (Math.min(box.width, box.height) * radius) / 100 : radius;
      return pixels(Math.min(length, box.height));
    }) as [number, number, number, number];
    return { ...rectOf(box.left, box.top, box.right, box.bottom), radii };
  });

  const [first] = rounded;
  const fills = first?.width === pixels(pageWidth) && first.height === pixels(height);
  const style = view.getComputedStyle(bar);
  if (fills && first.radii.every((radius) => radius === 0) && style.borderWidth === '0px') return undefined;

  const box = bar.getBoundingClientRect();
  const parts = [...bar.querySelectorAll(PARTS)]
    .filter((part) => part.checkVisibility({ visibilityProperty: true }))
    .map((part) => part.getBoundingClientRect())
    .filter(({ width }) => width > 0);
  const [firstPart, lastPart] = [
    Math.min(...parts.map(({ left }) => left)),
    Math.max(...parts.map(({ right }) => right)),
  ];
  const left = firstPart - box.left < SIDE_REACH_PX ? Math.max(firstPart, box.left) : box.left;
  const right = box.right - lastPart < SIDE_REACH_PX ? Math.min(lastPart, box.right) : box.right;
  // An island's border lies within the row, and the bar's own around it.
  const row = (bar.querySelector('.bar-left') ?? bar).getBoundingClientRect();
  const border = bar.querySelector('.island')?.clientTop ?? 0;
  return {
    grounds: rounded,
    castsShadow: grounds.some(castsShadow),
    reach: {
      area: rectOf(
        box.left < SIDE_REACH_PX ? 0 : box.left,
        0,
        pageWidth - box.right < SIDE_REACH_PX ? pageWidth : box.right,
        height,
      ),
      // One pixel in, as a place that Chromium rounds may fall outside the button.
      content: rectOf(left + 1, row.top + border, right - 1, row.bottom - border),
    },
  };
}
