import { BUTTONS, MAX_MARK_NUMBER, settingOfMark } from '../../../format/parse/settings';
import { quoteWord } from '../../../format/parse/words';
import { commandsOf, marksOf, NEW_PEN, offsetOf, withTag, type Pen } from '../../../format/tags/pen';
import type { BarContext } from '../bar-context';
import { clamp, type Group, type Item } from './items';
import { carryInto, type Carried } from './open-tags';

const POINTS_PER_INCH = 72;
/** These keep a template within its limits of depth and length. */
const MAX_CARRYING_DEPTH = 4;
const MAX_CARRIED_LENGTH = 50_000;
const SETTING_BY_BUTTON = new Map(Object.entries(BUTTONS).map(([setting, button]) => [button, setting]));

/** Makes a template of items. Polybar's tags do not nest, so each run of text gets a span with all that holds for it. */
export class Writer {
  private carryingDepth = 0;
  private carriedLength = 0;

  constructor(
    private readonly bar: BarContext,
    /** Gives the binding for a tag's command; `undefined` where there can be none. */
    private readonly bind: (command: string) => string | undefined,
    /** It carries over from one `write` to the next. */
    public pen: Pen = NEW_PEN,
  ) {}

  write(items: readonly Item[]): string {
    const runs: { settings: string; source: string }[] = [];
    const add = (source: string, settings = this.settings().join(' ')): void => {
      const last = runs.at(-1);
      if (last?.settings === settings) last.source += source;
      else if (source !== '') runs.push({ settings, source });
    };
    let next = 0;
    for (const [at, item] of items.entries()) {
      if (at < next) continue;
      if (typeof item === 'string') add(escapeText(item));
      else if ('code' in item) add(item.code);
      // Within one span, which then holds for a label's padding to its least width too.
      else if ('parts' in item && !hasTags(item)) add(new Writer(this.bar, this.bind).writeParts(item.parts));
      else if ('parts' in item) {
        const carried = this.carry(item, items.slice(at + 1));
        next = at + 1 + (carried?.count ?? 0);
        if (carried) this.carryingDepth++;
        const before = item.parts[0]?.[0].startsWith('span ') ? this.settings() : [];
        const source = this.writeParts((carried?.group ?? item).parts);
        // A label's padding to its least width gets what the label's own tags leave as it was.
        add(source, before.filter((setting) => this.settings().includes(setting)).join(' '));
        if (carried) this.carryingDepth--;
      } else
        for (const tag of item.tags) {
          const pixels = offsetOf(tag, this.bar.scale.dpi / POINTS_PER_INCH);
          if (pixels !== 0) add(`{gap ${pixels}}`);
          this.pen = withTag(this.pen, tag);
        }
    }
    return runs
      .map(({ settings, source }) => (settings ? `{span ${settings}}${source}{end}` : source))
      .join('');
  }

  private carry(group: Group, following: readonly Item[]): Carried | undefined {
    if (this.carryingDepth >= MAX_CARRYING_DEPTH || this.carriedLength > MAX_CARRIED_LENGTH) return undefined;
    const carried = carryInto(group, following, this.pen);
    if (!carried) return undefined;
    this.carriedLength +=
      carried.group.parts.length * JSON.stringify(following.slice(0, carried.count)).length;
    return this.carriedLength > MAX_CARRIED_LENGTH ? undefined : carried;
  }

  /** Where the parts leave different tags open, those of the first go on. */
  private writeParts(parts: [head: string, items: Item[]][]): string {
    const start = this.pen;
    let end: Pen | undefined;
    const sources = parts.map(([head, items]) => {
      this.pen = start;
      const source = `{${head}}${this.write(items)}`;
      end ??= this.pen;
      return source;
    });
    this.pen = end ?? start;
    return `${sources.join('')}{end}`;
  }

  private settings(): string[] {
    const { topLine, bottomLine, ...marks } = marksOf(this.pen);
    if (marks.background?.startsWith('#')) marks.background = this.bar.paintFor(marks.background);
    const line = (
      edge: string,
      color: true | string | undefined,
      usual: BarContext['underline'],
    ): string[] =>
      color === undefined || usual.size <= 0
        ? []
        : [`${edge}_line=${color === true ? usual.color : color}`, lineSize(edge, usual.size)];
    const clicks = commandsOf(this.pen).flatMap(([button, command]) => {
      const binding = this.bind(command);
      return binding === undefined ? [] : `${SETTING_BY_BUTTON.get(button)}=${quoteWord(binding)}`;
    });
    return [
      ...Object.entries(marks).map(([mark, setting]) => `${settingOfMark(mark)}=${setting}`),
      ...line('top', topLine, this.bar.overline),
      ...line('bottom', bottomLine, this.bar.underline),
      ...clicks,
    ];
  }
}

function hasTags(item: Item): boolean {
  if (typeof item === 'string' || 'code' in item) return false;
  return 'tags' in item ? item.tags.length > 0 : item.parts.some(([, items]) => items.some(hasTags));
}

function lineSize(edge: string, pixels: number): string {
  return `${edge}_line_size=${clamp(Math.round(pixels), 0, MAX_MARK_NUMBER)}`;
}

/** Gives the lines that a script's own tags switch on the bar's sizes and colour. */
export function withBarLines(template: string, { underline, overline }: BarContext): string {
  const sizes = `${lineSize('top', overline.size)} ${lineSize('bottom', underline.size)}`;
  return `{span line_color=${underline.color} ${sizes}}${template}{end}`;
}

/** No brace or percent sign in it keeps a meaning, whatever follows. */
function escapeText(text: string): string {
  return text.replace(/[{}]|%(?! )/g, (found) => (found === '%' ? '{%}' : found + found));
}
