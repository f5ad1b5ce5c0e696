import { Power } from 'lucide';
import { defineBlock } from '../block-type';
import { option, required } from '../options';

/** Only the popover can ask first. Elsewhere the word is the answer, and a binding without it is refused. */
const NOW = { now: required(option.choice(['now'], undefined, 'The word `now`, to confirm.')) };
const PAST_INHIBITORS = {
  now: option.choice(['now'], undefined, 'The word `now`, to go past a program that inhibits it.'),
};

export const power = defineBlock({
  title: 'Power',
  tag: 'POWER',
  summary:
    'A [menu](built-in-blocks.md#power) to lock, suspend, log out, restart or shut down. It asks before anything that loses unsaved work.',
  options: {
    format: option.format(' ', 'The text. By default the icon stands alone.'),
    lock_command: option.text(
      undefined,
      'A shell command that locks the screen. If unset, logind is asked, and then an installed locker is run.',
    ),
  },
  collector: 'power',
  panel: 'power',
  params: () => ({}),
  intervalSeconds: () => Infinity,
  values: {
    inhibited: {
      kind: 'flag',
      doc: 'A program asks that the machine not sleep, or not shut down.',
      get: ({ inhibitors }) => inhibitors.length > 0,
    },
  },
  present: ({ inhibitors }) => ({
    icon: { name: 'power', shapes: Power },
    tooltip: [
      'Lock, suspend, log out or shut down',
      ...inhibitors.map(({ program, reason }) => `${program} keeps the machine up: ${reason}`),
    ].join('\n'),
  }),
  actions: {
    lock: {
      doc: 'Locks the screen.',
      run: ({ options }) =>
        options.lock_command ? { shell: options.lock_command } : { act: { type: 'lock' } },
    },
    suspend: {
      doc: 'Suspends the machine.',
      takes: PAST_INHIBITORS,
      run: ({ args }) => ({ act: { type: 'suspend', isSure: args.now !== undefined } }),
    },
    hibernate: {
      doc: 'Hibernates the machine.',
      takes: PAST_INHIBITORS,
      run: ({ args }) => ({ act: { type: 'hibernate', isSure: args.now !== undefined } }),
    },
    log_out: {
      doc: 'Ends i3, sway or else the session without asking: `log_out now`.',
      takes: NOW,
      run: () => ({ act: { type: 'logOut' } }),
    },
    restart: {
      doc: 'Restarts the machine without asking: `restart now`.',
      takes: NOW,
      run: () => ({ act: { type: 'restart', isSure: true } }),
    },
    shut_down: {
      doc: 'Shuts the machine down without asking: `shut_down now`.',
      takes: NOW,
      run: () => ({ act: { type: 'shutDown', isSure: true } }),
    },
  },
});
