import { didYouMean, quote } from '../problems';
import type { Place } from './document';
import { isInherit, type Resolver } from './resolver';
import { parseColor, parseExtent, parseLength, type Extent, type Length, type Scale } from './units';

/**
 * A section with its inherited keys, and with references followed. A getter gives `undefined` for a key that is not set,
 * and also, after a warning, for a value that it cannot use. It notes the key as read.
 */
export class Section {
  private readonly asked = new Set<string>();

  constructor(
    /** Such as `module/date`. */
    readonly name: string,
    private readonly resolver: Resolver,
    readonly scale: Scale,
  ) {}

  /** Every key that is set. This reads none of them. */
  keys(): string[] {
    return [...this.resolver.entriesOf(this.name).keys()].filter((key) => !isInherit(key));
  }

  has(key: string): boolean {
    return this.resolver.entriesOf(this.name).has(key);
  }

  text(key: string): string | undefined {
    this.asked.add(key);
    return this.resolver.valueOf(this.name, key);
  }

  /** Like `text`, but an environment variable that is not set gives nothing, whatever its fallback. */
  certainText(key: string): string | undefined {
    this.asked.add(key);
    return this.resolver.valueOf(this.name, key, { needsEnvironment: true });
  }

  /** As in polybar, any other word is false. */
  flag(key: string): boolean | undefined {
    const text = this.text(key);
    return text === undefined ? undefined : /^(true|yes|on|1)$/i.test(text);
  }

  /** As in polybar, what follows the digits is passed over. */
  number(key: string): number | undefined {
    return this.parsed(key, 'a number', (text) => {
      const value = parseFloat(text);
      return Number.isFinite(value) ? value + 0 : undefined;
    });
  }

  choice<const Choice extends string>(key: string, choices: readonly Choice[]): Choice | undefined {
    return this.parsed(key, `one of ${choices.join(', ')}`, (text) =>
      choices.find((choice) => choice === text),
    );
  }

  /** `#RRGGBB` or `#RRGGBBAA`. A value that is only an alpha applies to `base`. */
  color(key: string, base?: string): string | undefined {
    return this.parsed(key, 'a colour such as #88C0D0', (text) => parseColor(text, base));
  }

  /** A padding or a margin, where a number without a unit counts spaces. */
  length(key: string): Length | undefined {
    return this.parsed(key, 'a count of spaces, or a size such as 4px or 3pt', (text) =>
      parseLength(withoutRemark(text), 'spaces', this.scale),
    );
  }

  /** A size or an offset, where a number without a unit counts pixels. */
  pixels(key: string): number | undefined {
    return this.parsed(key, 'a size such as 4, 4px or 3pt', (text) =>
      parseLength(withoutRemark(text), 'px', this.scale),
    )?.amount;
  }

  extent(key: string): Extent | undefined {
    return this.parsed(key, 'a size such as 24, 18pt, 50% or 100%:-20', (text) =>
      parseExtent(withoutRemark(text), this.scale),
    );
  }

  /** The values of `key-0`, `key-1` and so on, up to the first gap. */
  list(key: string): string[] {
    const items: string[] = [];
    while (this.has(`${key}-${items.length}`)) items.push(this.text(`${key}-${items.length}`) ?? '');
    return items;
  }

  /** Notes keys as read that make no difference in Lintel. */
  ignore(...keys: readonly (string | RegExp)[]): void {
    for (const key of this.keys())
      if (keys.some((wanted) => (typeof wanted === 'string' ? wanted === key : wanted.test(key))))
        this.asked.add(key);
  }

  /** Reports at the key's line, or at the section's if the key is not set. The key gets no other warning. */
  warn(key: string, message: string): void {
    this.asked.add(key);
    this.resolver.report('warn', this.placeOf(key), message);
  }

  error(key: string, message: string): void {
    this.asked.add(key);
    this.resolver.report('error', this.placeOf(key), message);
  }

  unreadKeys(): string[] {
    return this.keys().filter((key) => !this.asked.has(key));
  }

  placesRead(): Place[] {
    return [...this.asked].filter((key) => this.has(key)).map((key) => this.placeOf(key));
  }

  /** The end of a message that names the key which was probably meant. */
  hintFor(key: string): string {
    return didYouMean(
      key,
      [...this.asked].filter((asked) => !this.has(asked)),
    );
  }

  placeOf(key: string): Place {
    const { resolver, name } = this;
    return resolver.entriesOf(name).get(key) ?? resolver.document.get(name) ?? resolver.origin;
  }

  /** An empty value counts as unset. */
  private parsed<Value>(
    key: string,
    expected: string,
    parse: (text: string) => Value | undefined,
  ): Value | undefined {
    const text = this.text(key)?.trim();
    if (!text) return undefined;
    const value = parse(text);
    if (value === undefined) this.warn(key, `${key} is ignored: it must be ${expected}, not ${quote(text)}`);
    return value;
  }
}

/** Polybar has no comments after a value, but it stops reading a number where the digits end. */
function withoutRemark(text: string): string {
  return text.replace(/[;#].*/s, '');
}
