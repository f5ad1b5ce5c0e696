import { Button } from './block';
import { defineBlock } from './block-type';
import { option, required } from './options';
import { worded } from './worded';

export const brightness = defineBlock({
  title: 'Brightness',
  tag: 'LCD',
  summary: "The screen's backlight. Scrolling changes it, but never turns it off.",
  placeholders: {
    percentage: 'The level, as a share of the highest: `40%`.',
    device: "The backlight's name.",
  },
  options: {
    format: option.text('%percentage', 'The text.'),
    format_down: option.text('', 'The text when there is no backlight.'),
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
  render({ percent, device }, { format }) {
    const percentage = `${Math.round(percent)}%`;
    return {
      ...worded(format, { percentage, device }),
      icon: { name: 'brightness' },
      tooltip: `Brightness: ${percentage}\nScroll to change it`,
    };
  },
  renderAbsent: ({ format_down }) => ({ text: [format_down], icon: { name: 'brightness' } }),
  actions: {
    set: {
      doc: 'Sets the brightness.',
      takes: { percent: required(option.number(undefined, 'The level.', { min: 0, max: 100 })) },
      run: ({ args }) => ({ act: { type: 'set', percent: args.percent } }),
    },
  },
  click({ button }, { step }) {
    if (button !== Button.scrollUp && button !== Button.scrollDown) return undefined;
    return { type: 'step', percent: button === Button.scrollUp ? step : -step } as const;
  },
});
