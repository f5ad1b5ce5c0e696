import { Bell, BellOff } from 'lucide';
import type { NotificationsValue } from '../../collectors/notifications';
import { defineBlock } from '../block-type';
import { option } from '../options';

function tooltipOf({ paused, waiting }: NotificationsValue): string {
  const mode = paused ? 'Do not disturb' : 'Notifications are on';
  return waiting ? `${mode}\n${waiting} waiting` : mode;
}

export const notifications = defineBlock({
  title: 'Notifications',
  tag: 'MSG',
  summary:
    "[dunst](built-in-blocks.md#notifications)'s do not disturb, and how many notifications wait. A right click pauses or resumes them. Degraded while paused.",
  options: {
    format: option.format('%count', 'The text.'),
    format_paused: option.format('paused{if count} %count{end}', 'The text while notifications are paused.'),
  },
  collector: 'notifications',
  panel: 'notifications',
  params: () => ({}),
  intervalSeconds: () => Infinity,
  values: {
    count: { kind: 'number', doc: 'How many notifications wait to be shown.', get: ({ waiting }) => waiting },
    paused: {
      kind: 'flag',
      doc: 'Do not disturb is on.',
      isState: true,
      get: ({ paused }) => paused,
    },
  },
  present: (reading) => ({
    ...(reading.paused && { format: 'format_paused', state: 'degraded' }),
    icon: reading.paused
      ? { name: 'notifications-paused', shapes: BellOff }
      : { name: 'notifications', shapes: Bell },
    tooltip: tooltipOf(reading),
  }),
  actions: {
    pause: { doc: 'Turns do not disturb on.', run: () => ({ act: { type: 'pause', on: true } }) },
    resume: {
      doc: 'Turns it off, which shows those that wait.',
      run: () => ({ act: { type: 'pause', on: false } }),
    },
    toggle: { doc: 'Turns it on or off.', run: () => ({ act: { type: 'pause', on: 'toggle' } }) },
    show: {
      doc: 'Shows a closed notification again.',
      takes: {
        id: option.integer(undefined, 'Its id; the last closed if left out.', { min: 0, max: 2 ** 32 - 1 }),
      },
      run: ({ args }) => ({ act: { type: 'show', id: args.id } }),
    },
    close_all: { doc: 'Closes all that show or wait.', run: () => ({ act: { type: 'close-all' } }) },
    clear_history: { doc: 'Forgets the closed ones.', run: () => ({ act: { type: 'clear-history' } }) },
  },
  buttons: { right: 'toggle' },
});
