import type { SpanStyle } from '../../format/pango';
import type { FontNeeds } from '../../electron/look/contract';
import { sendFontNeeds } from './store';

/** Every text font has Latin-1, and the figure space is never drawn. */
const MAY_NEED_FALLBACK = /[^\0-\xff\u2007]/gu;
/** Past this, the page forgets what it has asked for, and asks again. */
const MAX_REMEMBERED = 8192;

const asked = new Set<string>();
let pending: FontNeeds | undefined;

/** Adds to the one message that leaves when the present task ends, unless `key` was asked for before. */
function ask(key: string, add: (needs: FontNeeds) => unknown): void {
  if (asked.has(key)) return;
  if (asked.size === MAX_REMEMBERED) asked.clear();
  asked.add(key);
  if (!pending) {
    const needs = (pending = { familyLists: [], variants: [], characters: '' });
    queueMicrotask(() => {
      pending = undefined;
      sendFontNeeds(needs);
    });
  }
  add(pending);
}

export function needCharacters(text: string | null): void {
  for (const character of text?.match(MAY_NEED_FALLBACK) ?? [])
    ask(character, (needs) => (needs.characters += character));
}

export function needFont({ fontFamily, fontWeight, fontStyle, fontStretch }: SpanStyle): void {
  if (fontFamily) ask(`family ${fontFamily}`, (needs) => needs.familyLists.push(fontFamily));
  if (!fontWeight && !fontStyle && !fontStretch) return;
  const variant = { weight: Number(fontWeight) || undefined, style: fontStyle, stretch: fontStretch };
  ask(JSON.stringify(variant), (needs) => needs.variants.push(variant));
}

/** Asks for the fonts of all text that comes into a document. Returns a function that stops it. */
export function watchCharacters(document: Document): () => void {
  const changes = new (document.defaultView ?? window).MutationObserver((records) => {
    for (const { type, target, addedNodes } of records)
      for (const node of type === 'characterData' ? [target] : addedNodes) needCharacters(node.textContent);
  });
  changes.observe(document, { subtree: true, childList: true, characterData: true });
  return () => changes.disconnect();
}
