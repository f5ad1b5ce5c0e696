import { Mic, MicOff } from 'lucide';
import type { MicrophoneValue } from '../../collectors/microphone';
import { defineBlock } from '../block-type';
import { option, required } from '../options';
import { LEVEL_ACTIONS, LEVEL_BUTTONS, levelOptions } from '../volume/level';

function tooltipOf({ deviceName, percent, muted, recorders }: MicrophoneValue): string {
  const level = `${deviceName ?? 'Microphone'}: ${percent}%${muted ? ', muted' : ''}`;
  if (recorders.length === 0) return level;
  return `${recorders.join(', ')} ${recorders.length === 1 ? 'is' : 'are'} recording\n${level}`;
}

export const microphone = defineBlock({
  title: 'Microphone',
  tag: 'MIC',
  summary:
    'The volume of a microphone of PulseAudio or PipeWire, and [the programs that record](built-in-blocks.md#microphone). Scrolling changes it and a right click mutes. Degraded while a program can hear you.',
  options: {
    format: option.format('%volume', 'The text.'),
    format_muted: option.format('muted', 'The text while muted, also if a program records.'),
    format_recording: option.format('REC {recorders cut=12} %volume', 'The text while a program records.'),
    device: option.text(
      'default',
      "A source's name, as `pactl list short sources` prints it. `default` is the microphone in use, or else the default one.",
    ),
    ...levelOptions,
  },
  collector: 'microphone',
  panel: 'microphone',
  params: ({ device }) => (device === 'default' ? {} : { source: device }),
  intervalSeconds: () => Infinity,
  values: {
    volume: { kind: 'percent', doc: 'The volume, such as `42%`.', get: ({ percent }) => percent },
    devicename: { kind: 'text', doc: "The source's description.", get: ({ deviceName }) => deviceName ?? '' },
    recorders: {
      kind: 'text',
      doc: 'The names of the programs that record, with commas.',
      get: ({ recorders }) => recorders.join(', '),
    },
    muted: { kind: 'flag', doc: 'It is muted.', isState: true, get: ({ muted }) => muted },
    // Not a state, or a `format_recording` of the user's would show while it is muted.
    recording: {
      kind: 'flag',
      doc: 'A program records from it, whether or not it is muted.',
      get: ({ recorders }) => recorders.length > 0,
    },
  },
  shortFormat: '{if recording}REC{else}%volume{end}',
  present(reading) {
    const tooltip = tooltipOf(reading);
    if (reading.muted) {
      const icon = { name: 'microphone-muted', shapes: MicOff };
      return { format: 'format_muted', staysLong: true, icon, tooltip };
    }
    return {
      ...(reading.recorders.length > 0 && { format: 'format_recording', state: 'degraded' }),
      icon: { name: 'microphone', shapes: Mic },
      tooltip,
    };
  },
  actions: {
    ...LEVEL_ACTIONS,
    choose_input: {
      doc: "Makes a source the sound server's default.",
      takes: { name: required(option.text(undefined, "The source's name.")) },
      run: ({ args }) => ({ act: { type: 'choose-input', name: args.name } }),
    },
  },
  buttons: LEVEL_BUTTONS,
});
