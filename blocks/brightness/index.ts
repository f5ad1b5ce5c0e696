import { Sun } from 'lucide';
import { defineBlock } from '../block-type';
import { option, required } from '../options';

const ICON = { name: 'brightness', shapes: Sun };
const STEP = {
  percent: option.number(undefined, 'Percentage points; `step` if left out.', { min: 0, max: 100 }),
};

export const brightness = defineBlock({
  title: 'Brightness',
  tag: 'LCD',
  summary: "The screen's backlight. Scrolling changes it, but never turns it off.",
  options: {
    format: option.format('%percentage', 'The text.'),
    format_down: option.format('', 'The text when there is no backlight.'),
    device: option.text(undefined, "A name in `/sys/class/backlight`. The built-in screen's if unset."),
    step: option.number(5, 'The percentage by which one notch of scrolling changes it.', {
      min: 0,
      max: 100,
    }),
    path_to_current_brightness: option.path(undefined, 'A file that holds the level.'),
    path_to_max_brightness: option.path(undefined, 'A file that holds the highest level.'),
  },
  collector: 'brightness',
  panel: 'brightness',
  params: (options) => ({
    device: options.device,
    levelPath: options.path_to_current_brightness,
    maxPath: options.path_to_max_brightness,
  }),
  count: (value) => ({ ...value, percent: Math.round(value.percent) }),
  values: {
    percentage: {
      kind: 'percent',
      doc: 'The level, as a share of the highest: `40%`.',
      get: ({ percent }) => percent,
    },
    device: { kind: 'text', doc: "The backlight's name.", get: ({ device }) => device },
  },
  present: ({ percent }) => ({ icon: ICON, tooltip: `Brightness: ${percent}%\nScroll to change it` }),
  presentAbsent: () => ({ format: 'format_down', icon: ICON }),
  actions: {
    up: {
      doc: 'Makes the screen brighter.',
      takes: STEP,
      run: ({ args, options }) => ({ act: { type: 'step', percent: args.percent ?? options.step } }),
    },
    down: {
      doc: 'Makes it darker.',
      takes: STEP,
      run: ({ args, options }) => ({ act: { type: 'step', percent: -(args.percent ?? options.step) } }),
    },
    set: {
      doc: 'Sets the brightness.',
      takes: { percent: required(option.number(undefined, 'The level.', { min: 0, max: 100 })) },
      run: ({ args }) => ({ act: { type: 'set', percent: args.percent } }),
    },
  },
  buttons: { scroll_up: 'up', scroll_down: 'down' },
});
