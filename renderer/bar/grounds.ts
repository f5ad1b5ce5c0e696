import { over, rgbaOf, type Rgba } from '../look/colors';
import { styleOf } from '../style-of';

/** What shows something of its own, and so needs a ground to stand on. */
const CONTENT =
  '.workspace-label, .workspace-text, .workspace-separator, .mode, .title:not(:empty), .block, .tray-icon, .overflow-button, .dashboard-button';

function colorOf(element: Element): Rgba {
  return rgbaOf(styleOf(element).backgroundColor);
}

function hasImage(element: Element): boolean {
  return styleOf(element).backgroundImage !== 'none';
}

function isPainted(element: Element): boolean {
  return colorOf(element)[3] > 0 || hasImage(element);
}

/** The outermost elements that have a background. If they leave some content bare, the islands or the bar stand in. */
export function groundsOf(bar: HTMLElement): Element[] {
  const page = bar.ownerDocument;
  if (isPainted(page.documentElement) || isPainted(page.body)) return [page.documentElement];
  const within = (element: Element): (Element | undefined)[] => {
    if (!element.checkVisibility({ visibilityProperty: true })) return [];
    if (isPainted(element) || (bar.dataset['style'] === 'islands' && element.matches('.island')))
      return [element];
    if (element.matches(CONTENT))
      return element.closest('.tray-embedded:not([data-foreign])') ? [] : [undefined];
    return [...element.children].flatMap(within);
  };
  const grounds = within(bar);
  return grounds.length > 0 && grounds.every((ground) => ground !== undefined) ? grounds : [bar];
}

/** The opaque colour that lies behind the bar where no compositor blends it. */
export function backdropOf(bar: HTMLElement, grounds = groundsOf(bar)): Rgba {
  const ground = grounds.find((each) => colorOf(each).some((channel) => channel > 0));
  if (!ground) return rgbaOf(styleOf(bar).getPropertyValue('--background')).with(3, 1) as Rgba;
  const color = colorOf(ground);
  // Behind an opaque ground it shows only at round corners, where it fills the border's half-covered pixels.
  const hasBorder = color[3] === 1 && ground.clientTop > 0;
  return hasBorder ? over(rgbaOf(styleOf(ground).borderTopColor), color) : (color.with(3, 1) as Rgba);
}

/** Whether nothing behind it shows through. */
export function isOpaque(ground: Element): boolean {
  return colorOf(ground)[3] === 1 && styleOf(ground).opacity === '1';
}

export function castsShadow(ground: Element): boolean {
  const { boxShadow, filter } = styleOf(ground);
  return (
    filter.includes('drop-shadow') || boxShadow.split(/,(?![^(]*\))/).some((each) => !/none|inset/.test(each))
  );
}

/** The colour behind an element of a bar. It `isEven` unless a picture or the desktop shows in it. */
export function groundUnder(element: Element, bar: HTMLElement): { color: Rgba; isEven: boolean } {
  let color: Rgba = [0, 0, 0, 0];
  let isEven = true;
  for (let each: Element | null = element; each; each = each.parentElement) {
    if ((color[3] < 1 && hasImage(each)) || styleOf(each).opacity !== '1') isEven = false;
    color = over(color, colorOf(each));
  }
  const showsDesktop = color[3] < 1 && 'composited' in bar.ownerDocument.documentElement.dataset;
  return { color: over(color, backdropOf(bar)), isEven: isEven && !showsDesktop };
}
