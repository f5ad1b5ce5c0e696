import { loadAverage } from '../format/units';
import { defineBlock } from './block-type';
import { option } from './options';
import { worded } from './worded';

export const load = defineBlock({
  title: 'Load',
  tag: 'LOAD',
  summary: 'The load average: how many tasks are running, or waiting for a core or a disk.',
  placeholders: {
    '1min': 'The average over the last minute.',
    '5min': 'Over the last 5 minutes.',
    '15min': 'Over the last 15 minutes.',
  },
  options: {
    format: option.text('%1min', 'The text.'),
    format_above_threshold: option.text(undefined, 'The text from `max_threshold` up.'),
    max_threshold: option.number(undefined, 'The one-minute load from which the block is bad.'),
  },
  collector: 'load',
  panel: 'cpu',
  params: () => ({}),
  render({ oneMinute, fiveMinutes, fifteenMinutes }, options) {
    const isHigh = oneMinute >= (options.max_threshold ?? Infinity);
    const values = {
      '1min': loadAverage(oneMinute),
      '5min': loadAverage(fiveMinutes),
      '15min': loadAverage(fifteenMinutes),
    };
    const format = (isHigh ? options.format_above_threshold : undefined) ?? options.format;
    return {
      ...worded(format, values, [{ outside: values['1min'] }]),
      state: isHigh ? 'bad' : 'normal',
      icon: { name: 'load' },
      tooltip: `Load over 1, 5 and 15 minutes: ${Object.values(values).join(', ')}`,
    };
  },
});
