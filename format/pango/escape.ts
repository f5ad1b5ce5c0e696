import { lookUp } from '../../system/data/look-up';
import type { Text } from '../text';

const CHARACTERS: Record<string, string> = { amp: '&', lt: '<', gt: '>', apos: "'", quot: '"' };
const ENTITIES = new Map(Object.entries(CHARACTERS).map(([name, character]) => [character, `&${name};`]));
const ENTITY = /&(\w{2,4}|#\d{1,7}|#x[\da-fA-F]{1,6});/g;

/** Makes any text stand for itself in Pango markup. */
export function escapeMarkup(text: string): string {
  return text.replace(/[&<>'"\0]/g, (character) => ENTITIES.get(character) ?? '\ufffd');
}

/** An `&` that starts no entity stays as it is. */
export function unescapeMarkup(text: string): string {
  return text.replace(ENTITY, (entity, name: string) => {
    if (!name.startsWith('#')) return lookUp(CHARACTERS, name) ?? entity;
    const code = Number(`0${name.slice(1)}`);
    const isCharacter = code > 0 && code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
    return isCharacter ? String.fromCodePoint(code) : '\ufffd';
  });
}

/** Pango's tags and entities, unless they hold what dzen2, lemonbar or a terminal would obey. */
const HARMLESS_MARKUP =
  /(<\/?(?:span|markup|big|small|su[bp]|tt|[bisu])(?: [^<>^{\0-\x1f\x7f-\x9f]*)?\/?>|&(?:amp|lt|gt|apos|quot|#\d+|#x[\da-fA-F]+);)/;

/** A script's markup: its Pango tags count, and all else is outside text. */
export function outsideMarkup(markup: string): Text {
  return markup
    .split(HARMLESS_MARKUP)
    .flatMap((piece, index) => (piece === '' ? [] : index % 2 === 1 ? piece : { outside: piece }));
}
