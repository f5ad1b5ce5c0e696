// The formats of i3status and rs-blocks, which have `%name` and no braces.
import { CONVERSION } from '../blocks/clock/conversions';
import { optionSpecsOf } from '../blocks/common-options';
import { typeOf, type BlockConfig } from '../blocks/configured-block';
import { vocabularyOf } from '../blocks/values';

/** For each type, the pattern of what may follow a `%`. A name stands before any that it starts with. */
const PLACEHOLDERS: Readonly<Record<string, string>> = {
  battery: 'percentage|status|remaining|duration|emptytime|consumption|glyph|level_color',
  brightness: 'percentage|device',
  cpu_temperature: 'degrees',
  cpu_usage: 'percentage|usage|cpu\\d*',
  ddate: '[AaBbdeYHNnt{}]',
  disk: 'percentage_used_of_avail|(?:percentage_)?(?:avail|free|used)|total',
  ethernet: 'ip|speed|interface',
  ipv6: 'ip|iface',
  load: '1min|5min|15min',
  memory: '(?:percentage_)?(?:used|free|available|shared)|percentage|total',
  network: '(?:down|up)(?:_value)?|interface|ip',
  path_exists: 'title|status',
  read_file: 'content|title|errno|error',
  run_watch: 'title|status',
  time: `${CONVERSION.source}|%`,
  tztime: `time|${CONVERSION.source}|%`,
  volume: 'volume|devicename|%',
  wireless: 'essid|quality|signal|noise|bitrate|frequency|ip',
};
const NOTHING = '(?!)';

/** The block with each format as the template that shows the same text. */
export function withTemplates(block: BlockConfig): BlockConfig {
  const type = typeOf(block);
  const { placeholderAt } = vocabularyOf(type.values);
  const options = { ...block.options };
  for (const [name, format] of Object.entries(options)) {
    if (optionSpecsOf(type)[name]?.role !== 'format' || typeof format !== 'string') continue;
    const isFixed = name === 'format_down' && block.type !== 'path_exists' && block.type !== 'run_watch';
    const special = new RegExp(`[{}]|%(${(!isFixed && PLACEHOLDERS[block.type]) || NOTHING})?`, 'g');
    options[name] = format.replace(special, (typed: string, own: string | undefined, at: number) => {
      if (!typed.startsWith('%')) return typed + typed;
      // In `ddate`, a `%` before `{%}` would be a placeholder, so a row of them is escaped whole.
      let start = at + 1;
      while (own === undefined && format[start] === '%') start++;
      return placeholderAt(format, start) === own ? typed : `{${own ?? '%'}}`;
    });
  }
  return { ...block, options };
}
