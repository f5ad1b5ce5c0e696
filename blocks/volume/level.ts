// What the volume and microphone blocks have in common.
import type { VolumeAction } from '../../collectors/volume';
import { option, required, type Options, type OptionSpecs } from '../options';

export const levelOptions = {
  step: option.integer(5, 'Percentage points for each notch of the wheel.', { min: 0, max: 100 }),
  max_volume: option.integer(100, 'The percentage past which Lintel raises no channel.', {
    min: 1,
    max: 150,
  }),
};

export const LEVEL = { percent: required(option.number(undefined, 'The volume.', { min: 0, max: 150 })) };
const STEP = {
  percent: option.number(undefined, 'Percentage points; `step` if left out.', { min: 0, max: 100 }),
};

type Run<Takes extends OptionSpecs> = (context: {
  args: Options<Takes>;
  options: Options<typeof levelOptions>;
}) => { act: VolumeAction };

const stepBy =
  (sign: 1 | -1): Run<typeof STEP> =>
  ({ args, options: { step, max_volume } }) => ({
    act: { type: 'step', percent: sign * (args.percent ?? step), limitPercent: max_volume },
  });
const set: Run<typeof LEVEL> = ({ args, options }) => ({
  act: { type: 'set', percent: args.percent, limitPercent: options.max_volume },
});
const toggleMute = (): { act: VolumeAction } => ({ act: { type: 'toggle-mute' } });

export const LEVEL_ACTIONS = {
  up: { doc: 'Turns the volume up, as far as `max_volume`.', takes: STEP, run: stepBy(1) },
  down: { doc: 'Turns it down.', takes: STEP, run: stepBy(-1) },
  set: { doc: 'Sets the volume, as far as `max_volume`.', takes: LEVEL, run: set },
  toggle_mute: { doc: 'Mutes or unmutes.', run: toggleMute },
};

export const LEVEL_BUTTONS = { right: 'toggle_mute', scroll_up: 'up', scroll_down: 'down' };
