import { taggedText } from '../format/tags';
import { startOf } from '../system/data/characters';
import { defineBlock } from './block-type';
import { option, required } from './options';
import { MAX_TEXT_LENGTH } from './protocol-block';
import { inShell } from './shell';

const NUMBER = { min: 0, max: 1000 };

export const hooks = defineBlock({
  title: 'Hooks',
  summary:
    'A text that [other programs set](own-blocks.md#hooks) with `lintel msg action`. It never wakes the bar by itself.',
  options: {
    format: option.format('%output', 'The text.'),
    hooks: option.list([], 'Shell commands, numbered from 0. The last line that one prints is the output.'),
    initial: option.integer(undefined, 'The hook that runs at the start.', NUMBER),
    tags: option.flag(false, "Whether the output may have [polybar's tags](from-polybar.md#tags)."),
  },
  collector: 'hooks',
  params: ({ hooks, initial, name = 'hooks', instance = '' }, _used, { shell }) => ({
    commands: hooks.map((hook) => inShell(hook, shell)),
    initial,
    variables: { BLOCK_NAME: name, BLOCK_INSTANCE: instance },
  }),
  intervalSeconds: () => Infinity,
  values: {
    output: {
      kind: 'text',
      doc: 'What the last hook printed, or what was sent.',
      get({ output }, { tags }) {
        const line = startOf(output, MAX_TEXT_LENGTH);
        return tags ? taggedText(line) : line;
      },
    },
    hook: { kind: 'number', doc: 'The number of the hook that ran last.', get: ({ hook }) => hook },
  },
  present: ({ failure }, { name }) =>
    failure === null ? { tooltip: name ?? '' } : { state: 'bad', tooltip: `The hook ${failure}` },
  actions: {
    hook: {
      doc: 'Runs a hook.',
      takes: { number: required(option.integer(undefined, 'Its place in `hooks`; the first is 0.', NUMBER)) },
      staysInBar: true,
      run: ({ args }) => ({ act: { run: args.number } }),
    },
    next: { doc: 'Runs the next hook.', staysInBar: true, run: () => ({ act: { by: 1 as const } }) },
    previous: { doc: 'Runs the one before.', staysInBar: true, run: () => ({ act: { by: -1 as const } }) },
    reset: { doc: 'Goes back to the start.', staysInBar: true, run: () => ({ act: 'reset' as const }) },
    send: {
      doc: 'Shows a text as the output.',
      takes: { text: option.text('', 'The text.') },
      staysInBar: true,
      run: ({ args }) => ({ act: { send: args.text } }),
    },
  },
});
