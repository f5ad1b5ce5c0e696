const MAX_LENGTH = 300;
/** Tags are looked for in this much of a body. */
const MAX_BODY_LENGTH = 4000;
/** Those of the notification specification, and the two more that senders use with dunst. */
const TAGS = /<\/?(?:b|i|u|a|img|span|br)(?:\s[^<>]*)?\/?>/gi;
const ENTITIES: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  '#39': "'",
  '#34': '"',
};

/** One line of a bounded length. */
export function shortened(text: string): string {
  const letters = Array.from(text.slice(0, MAX_BODY_LENGTH).replaceAll(/\s+/g, ' ').trim());
  return letters.length > MAX_LENGTH ? `${letters.slice(0, MAX_LENGTH).join('')}…` : letters.join('');
}

/** A body may hold markup. Its words are kept, and whatever only looks like a tag stays as it is. */
export function plainBody(body: string): string {
  const words = body.slice(0, MAX_BODY_LENGTH).replaceAll(TAGS, (tag) => (/^<br/i.test(tag) ? ' ' : ''));
  return shortened(
    words.replaceAll(/&(amp|lt|gt|quot|apos|#39|#34);/g, (whole, name: string) => ENTITIES[name] ?? whole),
  );
}
