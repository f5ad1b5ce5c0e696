import { useLook } from '../look/store';
import { styleOf } from '../style-of';

const FONT = [
  'font-family',
  'font-size',
  'font-weight',
  'font-style',
  'font-stretch',
  'font-variant',
  'font-feature-settings',
  'font-variation-settings',
  'font-kerning',
  'letter-spacing',
  'text-rendering',
];
/** With any of these, a digit's ink may land anywhere. */
const EFFECTS = ['text-shadow', 'filter', 'transform', 'rotate', 'scale'];
const ALL_PAIRS = Array.from({ length: 100 }, (_, pair) => String(pair).padStart(2, '0')).join('');
/** The least that a font's unit can add to a width is more than this, in CSS pixels. */
const ROUNDING = 0.002;
const MAX_FONTS = 64;

/** It stands for the style sheets and the fonts that are loaded. */
let generation = 0;
const isTabularByFont = new Map<string, boolean>();

useLook.subscribe(() => {
  generation++;
  isTabularByFont.clear();
});

/** What decides the pixels of an element and of the ground under it, or `undefined` if it has an effect. */
export function lookOf(element: Element | null, known: Map<Element, string | undefined>): string | undefined {
  if (!element) return String(generation);
  if (known.has(element)) return known.get(element);
  const style = styleOf(element);
  const outer = lookOf(element.parentElement, known);
  const isPlain = outer !== undefined && EFFECTS.every((name) => style.getPropertyValue(name) === 'none');
  const look = isPlain ? `${outer}|${style.color}${style.backgroundColor}${style.opacity}` : undefined;
  known.set(element, look);
  return look;
}

/** An element's font as CSS, or `undefined` if its digits differ in width or some pair of them is kerned. */
export function tabularFontOf(element: Element): string | undefined {
  const style = styleOf(element);
  const font = FONT.map((name) => `${name}:${style.getPropertyValue(name)}`).join(';');
  const key = `${element.ownerDocument.defaultView?.devicePixelRatio} ${font}`;
  if (isTabularByFont.size > MAX_FONTS) isTabularByFont.clear();
  const isTabular = isTabularByFont.get(key) ?? measuresTabular(element.ownerDocument, font);
  isTabularByFont.set(key, isTabular);
  return isTabular ? font : undefined;
}

/** In the page, since a canvas knows nothing of `tabular-nums`. */
function measuresTabular(page: Document, font: string): boolean {
  const probe = page.createElement('div');
  probe.style.cssText = `all: initial; position: absolute; visibility: hidden; white-space: pre; ${font}`;
  page.documentElement.append(probe);
  const widthOf = (text: string): number => {
    probe.textContent = text;
    return probe.getBoundingClientRect().width;
  };
  const difference = widthOf(ALL_PAIRS) - widthOf('0'.repeat(ALL_PAIRS.length));
  probe.remove();
  return Math.abs(difference) < ROUNDING;
}
