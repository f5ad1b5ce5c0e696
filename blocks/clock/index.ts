import { Clock } from 'lucide';
import { defineBlock } from '../block-type';
import { option } from '../options';
import { conversionsOf, plainTime, tickSeconds, timeValues, TOOLTIP_FORMAT } from './conversions';

const options = {
  format: option.format('%a %-d %b  %H:%M', 'The text, in `strftime` notation.'),
  format_short: option.format(
    undefined,
    'The text when the bar is short of room. `%H:%M` if `format` is unset too.',
  ),
  locale: option.text(
    undefined,
    "The locale for names of days and months, such as `de_DE.UTF-8`. The environment's if unset or not installed.",
  ),
};

export const time = defineBlock({
  title: 'Time',
  summary:
    'The local date and time. Without an `interval` it ticks each second if it shows seconds, else on the minute.',
  options,
  collector: 'clock',
  panel: 'clock',
  essential: true,
  params: ({ locale }, used) => ({ formats: conversionsOf(used, TOOLTIP_FORMAT), locale }),
  intervalSeconds: (_options, _barSeconds, used) => tickSeconds(conversionsOf(used)),
  values: timeValues,
  shortFormat: '%H:%M',
  present: (clock, _options, params) => ({
    tooltip: plainTime(TOOLTIP_FORMAT, clock, params),
    icon: { name: 'clock', shapes: Clock },
  }),
});
