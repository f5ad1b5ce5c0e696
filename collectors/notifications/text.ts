import { charactersOf } from '../../system/data/characters';
import { lookUp } from '../../system/data/look-up';
import { oneLine } from '../one-line';

const MAX_LENGTH = 300;
/** Tags are looked for in this much of a body. */
const MAX_BODY_LENGTH = 4000;
/** Those of the notification specification, and the two more that senders use with dunst. */
const TAGS = /<\/?(?:b|i|u|a|img|span|br)(?:\s[^<>]*)?\/?>/gi;
const ENTITY = /&([a-z]+|#\d+|#x[\da-fA-F]+);/g;
const NAMED = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

function characterOf(entity: string, name: string): string {
  if (!name.startsWith('#')) return lookUp(NAMED, name) ?? entity;
  const code = Number(name.replace('#', '0'));
  return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : entity;
}

/** One line of a bounded length. */
export function shortened(text: string): string {
  const letters = charactersOf(oneLine(text, MAX_BODY_LENGTH));
  return letters.length > MAX_LENGTH ? `${letters.slice(0, MAX_LENGTH).join('')}…` : letters.join('');
}

/** A body may hold markup. Its words are kept, and whatever only looks like a tag stays as it is. */
export function plainBody(body: string): string {
  const words = body.slice(0, MAX_BODY_LENGTH).replaceAll(TAGS, (tag) => (/^<br/i.test(tag) ? ' ' : ''));
  return shortened(words.replaceAll(ENTITY, characterOf));
}
