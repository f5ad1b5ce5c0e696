import { Volume, Volume1, Volume2, VolumeX } from 'lucide';
import type { VolumeValue } from '../../collectors/volume';
import { defineBlock } from '../block-type';
import type { Icon } from '../icon';
import { option, required } from '../options';
import { LEVEL, LEVEL_ACTIONS, LEVEL_BUTTONS, levelOptions } from './level';

const PROGRAM = { program: required(option.text(undefined, "The program's name, such as `Firefox`.")) };

function iconOf({ percent, muted }: VolumeValue): Icon {
  if (muted) return { name: 'volume-muted', shapes: VolumeX };
  return { name: 'volume', shapes: percent < 8 ? Volume : percent < 48 ? Volume1 : Volume2 };
}

export const volume = defineBlock({
  title: 'Volume',
  tag: 'VOL',
  summary:
    'The volume of PulseAudio, PipeWire or ALSA. Scrolling changes it and a right click mutes. Degraded while muted.',
  options: {
    format: option.format('%volume', 'The text.'),
    format_muted: option.format('muted', 'The text while muted.'),
    device: option.text(
      'default',
      "`pulse` for the sound server's default sink, `pulse:N` for a sink by index or name, or an ALSA device such as `hw:0`. `default` is the default sink, or ALSA's default device while there is no server.",
    ),
    fallback: option.flag(false, 'While the sink that `device` names is missing, show the default sink.'),
    mixer: option.text('Master', 'The ALSA control.'),
    mixer_idx: option.integer(0, 'Which of the ALSA controls with that name.', { min: 0 }),
    mapped: option.flag(
      true,
      "An ALSA control's percentage follows loudness, as in alsamixer. Otherwise it counts raw steps, as in amixer.",
    ),
    channels: option.choice(
      ['mean', 'loudest', 'first'],
      undefined,
      "Which figure unequal channels give. If unset, it is a sink's mean and an ALSA control's first.",
    ),
    ...levelOptions,
  },
  collector: 'volume',
  panel: 'volume',
  params: ({ device, fallback, mixer, mixer_idx, mapped, channels }) => ({
    device,
    mixer,
    mixerIndex: mixer_idx,
    ...(fallback && { fallsBack: fallback }),
    ...(!mapped && { isLinear: true as const }),
    ...(channels && { channels }),
  }),
  values: {
    volume: { kind: 'percent', doc: 'The volume, such as `42%`.', get: ({ percent }) => percent },
    decibels: {
      kind: 'number',
      doc: "The volume in dB, on the sound server's scale; `-inf` at 0%.",
      get: ({ percent }) => (percent > 0 ? 60 * Math.log10(percent / 100) : null),
      unknown: () => '-inf',
    },
    devicename: {
      kind: 'text',
      doc: "The sink's description, or the ALSA control's name.",
      get: ({ deviceName }) => deviceName ?? '',
    },
    '%': { kind: 'text', doc: 'A percent sign.', get: () => '%' },
    muted: {
      kind: 'flag',
      doc: 'The sound is muted.',
      isState: true,
      get: ({ muted }) => muted,
    },
  },
  present: (reading, { device, mixer, mixer_idx }) => ({
    ...(reading.muted && { format: 'format_muted', state: 'degraded', staysLong: true }),
    instance: `${device}.${mixer}.${mixer_idx}`,
    icon: iconOf(reading),
    tooltip: `${reading.deviceName ?? 'Volume'}: ${reading.percent}%${reading.muted ? ', muted' : ''}`,
  }),
  actions: {
    ...LEVEL_ACTIONS,
    choose_output: {
      doc: "Makes a sink the sound server's default.",
      takes: { name: required(option.text(undefined, "The sink's name.")) },
      run: ({ args }) => ({ on: 'audio_devices', act: { type: 'choose-output', name: args.name } }),
    },
    set_microphone: {
      doc: 'Sets the volume of the microphone in use, or else of the default one.',
      takes: LEVEL,
      run: (context) => ({ on: 'microphone', ...LEVEL_ACTIONS.set.run(context) }),
    },
    toggle_microphone: {
      doc: 'Mutes or unmutes that microphone.',
      run: () => ({ on: 'microphone', act: { type: 'toggle-mute' } }),
    },
    set_program: {
      doc: 'Sets the volume of a program that plays.',
      takes: { ...PROGRAM, ...LEVEL },
      run: ({ args, options }) => ({
        on: 'playing_programs',
        act: { type: 'set', ...args, limitPercent: options.max_volume },
      }),
    },
    toggle_program: {
      doc: 'Mutes or unmutes a program that plays.',
      takes: PROGRAM,
      run: ({ args }) => ({ on: 'playing_programs', act: { type: 'toggle-mute', ...args } }),
    },
  },
  buttons: LEVEL_BUTTONS,
});
