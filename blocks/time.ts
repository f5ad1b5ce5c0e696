import { defineBlock } from './block-type';
import { option, type Options } from './options';
import { joinText } from './text';
import { conversionsOf, fillTime, tickSeconds, TOOLTIP_FORMAT } from './time-format';

const DEFAULT_FORMAT = '%a %-d %b  %H:%M';

const options = {
  format: option.text(DEFAULT_FORMAT, 'The text, in `strftime` notation.'),
  format_short: option.text(
    undefined,
    'The text when the bar is short of room. With the default `format`, `%H:%M` if unset.',
  ),
  locale: option.text(
    undefined,
    "The locale for names of days and months, such as `de_DE.UTF-8`. The environment's if unset or not installed.",
  ),
};

type TimeOptions = Options<typeof options>;

function shortFormat({ format, format_short }: TimeOptions): string | undefined {
  return format_short ?? (format === DEFAULT_FORMAT ? '%H:%M' : undefined);
}

function conversions(options: TimeOptions): string[] {
  return conversionsOf(options.format, shortFormat(options) ?? '', TOOLTIP_FORMAT);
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
    const short = shortFormat(options);
    return {
      text: fillTime(options.format, read, value),
      shortText: short === undefined ? undefined : fillTime(short, read, value),
      tooltip: joinText(fillTime(TOOLTIP_FORMAT, read, value)),
      icon: { name: 'clock' },
    };
  },
});
