import { Clock, Globe } from 'lucide';
import { defineBlock } from '../block-type';
import { option } from '../options';
import { time } from '.';
import { conversionsOf, plainTime, tickSeconds, timeValues, TOOLTIP_FORMAT } from './conversions';

const options = {
  format: option.format(
    '%H:%M %Z',
    'The text, in `strftime` notation; or, when `format_time` is set, a text in which `%time` stands for that.',
  ),
  format_time: option.text(undefined, 'What `%time` shows, in `strftime` notation. It is never markup.'),
  format_short: option.format(undefined, 'The text when the bar is short of room, in `strftime` notation.'),
  timezone: option.text(
    undefined,
    'A name under `/usr/share/zoneinfo`, such as `Europe/Berlin`, or a POSIX rule. The local zone if unset.',
  ),
  locale: time.options.locale,
  hide_if_equals_localtime: option.flag(false, 'Hides the block while the zone has the local time.'),
};

export const tztime = defineBlock({
  title: 'Time',
  summary: 'The time in a zone of your choice. It ticks like `time`.',
  options,
  collector: 'clock',
  panel: 'clock',
  essential: true,
  params: ({ format_time = '', timezone, locale }, used) => ({
    formats: conversionsOf(used, format_time, TOOLTIP_FORMAT),
    timezone,
    locale,
  }),
  intervalSeconds: ({ format_time = '' }, _barSeconds, used) => tickSeconds(conversionsOf(used, format_time)),
  values: {
    time: {
      kind: 'text',
      doc: 'The time as `format_time` gives it, when that is set.',
      get: (clock, { format_time = '' }, { params }) => plainTime(format_time, clock, params),
    },
    ...timeValues,
  },
  // As in i3status, a format has either `%time` or the conversions, of which `%t` is one.
  hasPlaceholder: (name, format, { format_time }) =>
    (name === 'time') === (format_time !== undefined && format !== 'format_short'),
  present(clock, { timezone, hide_if_equals_localtime }, params) {
    if (hide_if_equals_localtime && clock.equalsLocalTime) return { message: '', isDown: true };
    const date = plainTime(TOOLTIP_FORMAT, clock, params);
    return {
      tooltip: timezone ? `${timezone}\n${date}` : date,
      icon: timezone ? { name: 'globe', shapes: Globe } : { name: 'clock', shapes: Clock },
    };
  },
});
