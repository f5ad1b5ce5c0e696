import { Button } from './block';
import { defineBlock } from './block-type';
import { option, required } from './options';
import { fill } from '../format/text';
import { worded } from './worded';

export const volume = defineBlock({
  title: 'Volume',
  tag: 'VOL',
  summary:
    'The volume of PulseAudio, PipeWire or ALSA. Scrolling changes it and a right click mutes. Degraded while muted.',
  placeholders: {
    volume: 'The volume, such as `42%`.',
    devicename: "The sink's description, or the ALSA control's name.",
    '%': 'A percent sign.',
  },
  options: {
    format: option.text('%volume', 'The text.'),
    format_muted: option.text('muted', 'The text while muted.'),
    device: option.text(
      'default',
      "`pulse` for the sound server's default sink, `pulse:N` for a sink by index or name, or an ALSA device such as `hw:0`. `default` is the default sink, or ALSA's default device while there is no server.",
    ),
    mixer: option.text('Master', 'The ALSA control.'),
    mixer_idx: option.integer(0, 'Which of the ALSA controls with that name.', { min: 0 }),
    step: option.integer(5, 'Percentage points for each notch of the wheel.', { min: 0, max: 100 }),
    max_volume: option.integer(100, 'The percentage at which scrolling up stops.', { min: 1, max: 150 }),
  },
  collector: 'volume',
  panel: 'volume',
  params: ({ device, mixer, mixer_idx }) => ({ device, mixer, mixerIndex: mixer_idx }),
  render({ percent, muted, deviceName }, options) {
    const values = { volume: `${percent}%`, devicename: deviceName ?? '', '%': '%' };
    return {
      instance: `${options.device}.${options.mixer}.${options.mixer_idx}`,
      // `format_short` would hide that it is muted.
      ...(muted ? { text: fill(options.format_muted, values) } : worded(options.format, values)),
      state: muted ? 'degraded' : 'normal',
      icon: muted ? { name: 'volume-muted' } : { name: 'volume', level: Math.min(percent, 100) },
      tooltip: `${deviceName ?? 'Volume'}: ${percent}%${muted ? ', muted' : ''}`,
    };
  },
  actions: {
    set: {
      doc: 'Sets the volume.',
      takes: { percent: required(option.number(undefined, 'The volume.', { min: 0, max: 150 })) },
      run: ({ args }) => ({ act: { type: 'set', percent: args.percent } }),
    },
    toggle_mute: { doc: 'Mutes or unmutes.', run: () => ({ act: { type: 'toggle-mute' } }) },
    choose_output: {
      doc: "Makes a sink the sound server's default.",
      takes: { name: required(option.text(undefined, "The sink's name.")) },
      run: ({ args }) => ({ on: 'sound', act: { type: 'choose-output', name: args.name } }),
    },
    set_microphone: {
      doc: "Sets the default microphone's volume.",
      takes: { percent: required(option.number(undefined, 'The volume.', { min: 0, max: 150 })) },
      run: ({ args }) => ({ on: 'sound', act: { type: 'set-microphone', percent: args.percent } }),
    },
    toggle_microphone: {
      doc: 'Mutes or unmutes the default microphone.',
      run: () => ({ on: 'sound', act: { type: 'toggle-microphone' } }),
    },
  },
  click({ button }, { step, max_volume }) {
    if (button === Button.right) return { type: 'toggle-mute' };
    if (button !== Button.scrollUp && button !== Button.scrollDown) return undefined;
    return { type: 'step', percent: button === Button.scrollUp ? step : -step, limitPercent: max_volume };
  },
});
