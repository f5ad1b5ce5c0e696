import { Activity } from 'lucide';
import type { LoadValue } from '../collectors/load';
import { loadAverage } from '../format/units';
import { defineBlock } from './block-type';
import { option } from './options';
import type { ValueSpec } from './values';

function average(field: keyof LoadValue, doc: string): ValueSpec<LoadValue> {
  return {
    kind: 'number',
    doc,
    get: (load) => load[field],
    spell: loadAverage,
    style: () => ({ digits: 2 }),
  };
}

export const load = defineBlock({
  title: 'Load',
  tag: 'LOAD',
  summary: 'The load average: how many tasks are running, or waiting for a core or a disk.',
  options: {
    format: option.format('%1min', 'The text.'),
    format_above_threshold: option.format(undefined, 'The text from `max_threshold` up.'),
    max_threshold: option.number(undefined, 'The one-minute load from which the block is bad.'),
  },
  collector: 'load',
  panel: 'cpu',
  params: () => ({}),
  values: {
    '1min': average('oneMinute', 'The average over the last minute.'),
    '5min': average('fiveMinutes', 'Over the last 5 minutes.'),
    '15min': average('fifteenMinutes', 'Over the last 15 minutes.'),
  },
  shortFormat: '%1min',
  present({ oneMinute, fiveMinutes, fifteenMinutes }, { max_threshold = Infinity }) {
    const isHigh = oneMinute >= max_threshold;
    return {
      format: isHigh ? 'format_above_threshold' : undefined,
      state: isHigh ? 'bad' : 'normal',
      icon: { name: 'load', shapes: Activity },
      tooltip: `Load over 1, 5 and 15 minutes: ${[oneMinute, fiveMinutes, fifteenMinutes].map(loadAverage).join(', ')}`,
    };
  },
});
