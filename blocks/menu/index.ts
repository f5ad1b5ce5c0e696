import { Menu } from 'lucide';
import { defineBlock } from '../block-type';
import { option, required } from '../options';

export const menu = defineBlock({
  title: 'Menu',
  summary:
    'A [popover of your own commands](own-blocks.md#launchers-and-menus). It reads nothing and never wakes the bar.',
  options: {
    text: option.format(' ', 'The text on the bar. If unset, the block is its icon alone.'),
    title: option.text('Menu', "The popover's heading, and the tooltip."),
    entries: option.tables(
      {
        label: required(option.text(undefined, 'What the entry says.')),
        command: required(option.text(undefined, 'The shell command that it runs.')),
        icon: option.icon(undefined, "An icon's name, or a glyph."),
      },
      'The entries, from the top down.',
      { max: 100 },
    ),
  },
  collector: 'menu_level',
  params: ({ name, text }) => ({ menu: `${name} ${text}` }),
  intervalSeconds: () => Infinity,
  values: {
    open: {
      kind: 'flag',
      doc: 'The `open` action has run, so that `text` can [show the choices in the bar](own-blocks.md#launchers-and-menus).',
      get: ({ level }) => level !== null,
    },
    level: { kind: 'number', doc: 'The number that `open` was given.', get: ({ level }) => level },
  },
  present(_reading, { text, title, icon }) {
    const hasText = text.trim() !== '';
    return {
      title,
      tooltip: title,
      icon: { name: 'menu', shapes: Menu },
      tag: hasText ? undefined : 'MENU',
      // There must be something to click.
      message: hasText ? undefined : icon === false ? title : text === '' ? ' ' : undefined,
    };
  },
  panel: 'menu',
  actions: {
    open: {
      doc: 'Turns `%open` on.',
      takes: {
        level: option.integer(0, 'The value of `%level`, for a text with several sets of choices.', {
          min: 0,
          max: 100,
        }),
      },
      staysInBar: true,
      run: ({ args }) => ({ act: args.level }),
    },
    close: { doc: 'Turns `%open` off.', staysInBar: true, run: () => ({ act: null }) },
    choose: {
      doc: "Runs an entry's command, and turns `%open` off.",
      takes: {
        entry: required(option.integer(undefined, "The entry's number; the first is 1.", { min: 1 })),
      },
      run({ options: { entries }, args, reading }) {
        const entry = entries[args.entry - 1];
        if (!entry) throw new Error(`there is no entry ${args.entry}; the menu has ${entries.length}`);
        const run = { shell: entry.command };
        return typeof reading?.level === 'number' ? [run, { act: null }] : run;
      },
    },
  },
});
