import { defineBlock } from './block-type';
import { option, type Options } from './options';
import { joinText, type Text } from '../format/text';
import { conversionsOf, fillTime, tickSeconds, TOOLTIP_FORMAT } from './time-format';
import { worded } from './worded';

const SHORT_FORMAT = '%H:%M';

const options = {
  format: option.text('%a %-d %b  %H:%M', 'The text, in `strftime` notation.'),
  format_short: option.text(
    undefined,
    'The text when the bar is short of room. `%H:%M` if `format` is unset too.',
  ),
  locale: option.text(
    undefined,
    "The locale for names of days and months, such as `de_DE.UTF-8`. The environment's if unset or not installed.",
  ),
};

function conversions({ format, format_short }: Options<typeof options>): string[] {
  return conversionsOf(format, format_short ?? SHORT_FORMAT, TOOLTIP_FORMAT);
}

export const time = defineBlock({
  title: 'Time',
  summary:
    'The local date and time. Without an `interval` it ticks each second if it shows seconds, else on the minute.',
  placeholders: {},
  options,
  collector: 'clock',
  panel: 'clock',
  essential: true,
  params: (options) => ({ formats: conversions(options), locale: options.locale }),
  intervalSeconds: (options) => tickSeconds(conversions(options)),
  render(value, options) {
    const read = conversions(options);
    const fillFormat = (format: string): Text => fillTime(format, read, value);
    return {
      ...worded(options.format, fillFormat, fillFormat(SHORT_FORMAT)),
      tooltip: joinText(fillFormat(TOOLTIP_FORMAT)),
      icon: { name: 'clock' },
    };
  },
});
