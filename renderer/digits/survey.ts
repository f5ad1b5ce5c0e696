import type { Region, Survey } from '../../electron/digits/contract';
import { useBlocks } from '../bar/stores';
import { styleOf } from '../style-of';
import { lookOf, tabularFontOf } from './looks';

/** How far ink may reach out of a text's box, in CSS pixels. An icon or a sparkline is further away. */
const OVERHANG = 2;
/** A digit that joins the next character: keycaps, and the `0x` of programming fonts. */
const JOINED_DIGIT = /\d[x\p{M}]/u;

type Looks = Map<Element, string | undefined>;
type Found = Omit<Region, 'block'>;

interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

/** Where the blocks' digits are. A bar that is in use or in motion has none to offer. */
export function surveyOf(bar: HTMLElement, ids: readonly string[]): Pick<Survey, 'regions' | 'unseen'> {
  const survey: Pick<Survey, 'regions' | 'unseen'> = { regions: [], unseen: [] };
  const page = bar.ownerDocument;
  const isInUse = page.documentElement.matches(':hover') || bar.querySelector('[aria-expanded="true"]');
  if (isInUse || page.fonts.status !== 'loaded' || page.getAnimations().length > 0) return survey;

  const looks: Looks = new Map();
  for (const id of ids) {
    const block = bar.querySelector(`.block[data-block="${CSS.escape(id)}"]`);
    if (!block) continue;
    const add = (found: Found | undefined): unknown => found && survey.regions.push({ ...found, block: id });
    if (block.checkVisibility()) add(textRegion(block, looks));
    else survey.unseen.push(`text:${id}`);
    const sparkline = block.querySelector(':scope > .sparkline');
    if (sparkline?.checkVisibility()) add(sparklineRegion(sparkline, id, looks));
    else if (sparkline) survey.unseen.push(`sparkline:${id}`);
  }
  return survey;
}

function textRegion(block: Element, looks: Looks): Found | undefined {
  const text = [...block.querySelectorAll('.block-full, .block-short')].find((form) =>
    form.checkVisibility(),
  );
  if (!text?.parentElement || block.closest('[data-clipped]') || JOINED_DIGIT.test(text.textContent))
    return undefined;
  const found = digitsIn(text, looks);
  if (!found) return undefined;

  const view = block.ownerDocument.defaultView ?? window;
  const scale = view.devicePixelRatio;
  const [outer, inner] = [boxOf(block, scale), boxOf(text.parentElement, scale)];
  const windowWidth = Math.round(boxOf(block.ownerDocument.documentElement, scale).right);
  const x = Math.max(Math.round(outer.left), Math.floor(inner.left - OVERHANG * scale));
  const end = Math.min(Math.round(outer.right), Math.ceil(inner.right + OVERHANG * scale));
  const [y, bottom] = [Math.round(outer.top), Math.round(outer.bottom)];
  const isInside = ({ left, right, top, bottom: foot }: Box): boolean =>
    left > x - 1 && right < end + 1 && top < bottom && foot > y;
  if (!found.boxes.every(isInside) || x < 0 || y < 0 || end > windowWidth || bottom <= y) return undefined;

  const { contain, overflowX } = styleOf(block);
  const clips = /content|paint|strict/.test(contain) || overflowX !== 'visible';
  return {
    part: text.matches('.block-short') ? 'short' : 'full',
    area: { x, y, width: end - x, height: bottom - y },
    // Another shape of the text takes this one's place only if both boxes are the very same.
    look: JSON.stringify([outer, inner, found.looks]),
    digits: found.digits,
    cells: found.boxes.map(({ left, right }) => [left - x, right - x]),
    rows: [
      Math.max(y, Math.floor(Math.min(...found.boxes.map((box) => box.top)))) - y,
      Math.min(bottom, Math.ceil(Math.max(...found.boxes.map((box) => box.bottom)))) - y,
    ],
    isSealed: [x === 0 || (clips && x === outer.left), end === windowWidth || (clips && end === outer.right)],
  };
}

function digitsIn(
  text: Element,
  looks: Looks,
): { digits: string; boxes: Box[]; looks: string[] } | undefined {
  const page = text.ownerDocument;
  const scale = page.defaultView?.devicePixelRatio ?? 1;
  const [walker, range] = [page.createTreeWalker(text, NodeFilter.SHOW_TEXT), page.createRange()];
  const [boxes, styles] = [[] as Box[], new Set<string>()];
  let digits = '';
  for (let node = walker.nextNode(); node?.parentElement; node = walker.nextNode()) {
    const matches = [...(node.nodeValue ?? '').matchAll(/\d/g)];
    if (matches.length === 0) continue;
    const [look, font] = [lookOf(node.parentElement, looks), tabularFontOf(node.parentElement)];
    if (look === undefined || font === undefined) return undefined;
    styles.add(look + font);
    for (const { 0: digit, index } of matches) {
      range.setStart(node, index);
      range.setEnd(node, index + 1);
      boxes.push(boxOf(range, scale));
      digits += digit;
    }
  }
  return digits === '' ? undefined : { digits, boxes, looks: [...styles] };
}

function sparklineRegion(sparkline: Element, id: string, looks: Looks): Found | undefined {
  const path = sparkline.firstElementChild;
  const look = path && lookOf(path, looks);
  if (!path || !look) return undefined;
  const { fill, fillOpacity, stroke, shapeRendering } = styleOf(path);
  const box = boxOf(sparkline, sparkline.ownerDocument.defaultView?.devicePixelRatio ?? 1);
  const [x, y, width] = [Math.round(box.left), Math.round(box.top), box.right - box.left];
  // With an outline or soft edges, a bar's pixels depend on its neighbours.
  if (stroke !== 'none' || shapeRendering !== 'crispedges' || !Number.isInteger(width) || x < 0 || y < 0)
    return undefined;
  const height = Math.round(box.bottom - box.top);
  return {
    part: 'sparkline',
    area: { x, y, width, height },
    look: JSON.stringify([box, look, fill, fillOpacity]),
    digits: useBlocks.getState()[`sparkline:${id}`] ?? '',
    cells: [],
    rows: [0, height],
    isSealed: [true, true],
  };
}

/** In X pixels. Chromium lays out in 64ths of them, and rounding to those undoes the error of the zoom. */
function boxOf(part: Element | Range, scale: number): Box {
  const { left, right, top, bottom } = part.getBoundingClientRect();
  const exact = (length: number): number => Math.round(length * scale * 64) / 64;
  return { left: exact(left), right: exact(right), top: exact(top), bottom: exact(bottom) };
}
