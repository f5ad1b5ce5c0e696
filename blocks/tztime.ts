import { defineBlock } from './block-type';
import { option, type Options } from './options';
import { fill, joinText } from '../format/text';
import { time } from './time';
import { conversionsOf, fillTime, tickSeconds, TOOLTIP_FORMAT } from './time-format';

const options = {
  format: option.text(
    '%H:%M %Z',
    'The text, in `strftime` notation; or, when `format_time` is set, a text in which `%time` stands for that.',
  ),
  format_time: option.text(undefined, 'What `%time` shows, in `strftime` notation. It is never markup.'),
  format_short: option.text(undefined, 'The text when the bar is short of room, in `strftime` notation.'),
  timezone: option.text(
    undefined,
    'A name under `/usr/share/zoneinfo`, such as `Europe/Berlin`, or a POSIX rule. The local zone if unset.',
  ),
  locale: time.options.locale,
  hide_if_equals_localtime: option.flag(false, 'Hides the block while the zone has the local time.'),
};

function conversions({ format, format_time, format_short }: Options<typeof options>): string[] {
  return conversionsOf(format_time ?? format, format_short ?? '', TOOLTIP_FORMAT);
}

export const tztime = defineBlock({
  title: 'Time',
  summary: 'The time in a zone of your choice. It ticks like `time`.',
  placeholders: { time: 'The time as `format_time` gives it, when that is set.' },
  options,
  collector: 'clock',
  panel: 'clock',
  essential: true,
  params: (options) => ({
    formats: conversions(options),
    timezone: options.timezone,
    locale: options.locale,
  }),
  intervalSeconds: (options) => tickSeconds(conversions(options)),
  render(value, options) {
    if (options.hide_if_equals_localtime && value.equalsLocalTime) return { text: [] };
    const { format, format_time, format_short, timezone } = options;
    const read = conversions(options);
    const plain = (timeFormat: string): string => joinText(fillTime(timeFormat, read, value));
    return {
      text:
        format_time === undefined
          ? fillTime(format, read, value)
          : fill(format, { time: plain(format_time) }),
      shortText: format_short === undefined ? undefined : fillTime(format_short, read, value),
      tooltip: timezone ? `${timezone}\n${plain(TOOLTIP_FORMAT)}` : plain(TOOLTIP_FORMAT),
      icon: { name: timezone ? 'globe' : 'clock' },
    };
  },
});
