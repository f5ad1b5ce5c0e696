// The modules battery, backlight, xbacklight, pulseaudio and alsa.
import { quoteWord } from '../../../format/parse/words';
import { readFormat, type Elements } from './format';
import { clamp, firstOf, value, wholeNumber, type Content, type Item } from './items';
import { readLabel, type Source } from './label';
import { atLeast, blockOf, moduleOf, readButtons, readInterval, templateOf, type Module } from './module';
import { readAnimation, readProgressBar, readRamp } from './pictures';

const PERCENTAGE = '%percentage%%';
const BATTERY_STATES = ['charging', 'discharging', 'low', 'full'];

export function readBattery(source: Source): Module {
  const { section } = source;
  const fullAt = Math.min(section.number('full-at') ?? 100, 100);
  const lowAt = Math.max(section.number('low-at') ?? 10, 0);
  const timeFormat = section.text('time-format') || '%H:%M:%S';
  // The battery itself tells whether the machine runs on it.
  section.ignore('adapter');
  const formatOf = (state: string): Item[] => {
    const tokens = {
      percentage: state === 'full' ? { items: ['100'] } : wholeNumber('percentage'),
      percentage_raw: wholeNumber('percentage'),
      consumption: value('consumption digits=2 bare'),
      time: value(`remaining pattern=${quoteWord(timeFormat)}`),
    };
    const elements: Record<string, (key: string) => Content> = {
      'bar-capacity': (key) => readProgressBar(source, key, 'percentage'),
      'ramp-capacity': (key) => readRamp(source, key, 'percentage', [lowAt, fullAt]),
      'ramp-charging': (key) => readRamp(source, key, 'percentage', [lowAt, fullAt]),
    };
    // Before 3.7.1, polybar took the tags of any state in each format.
    for (const each of BATTERY_STATES) {
      elements[`label-${each}`] = (key) => readLabel(source, key, PERCENTAGE, tokens);
      elements[`animation-${each}`] = (key) => readAnimation(source, key);
    }
    return readFormat(source, `format-${state}`, `<label-${state}>`, elements);
  };
  const cases: [string, Item[]][] = [[`full or ${atLeast('percentage', fullAt)}`, formatOf('full')]];
  if (section.has('format-low'))
    cases.push([`not charging and not ${atLeast('percentage', lowAt + 1)}`, formatOf('low')]);
  cases.push(['not charging', formatOf('discharging')]);
  return moduleOf(
    blockOf(source, 'battery', {
      battery: section.text('battery') || 'BAT0',
      interval: readInterval(source, 5, 'poll-interval'),
      format: templateOf(source, firstOf(cases, formatOf('charging'))),
    }),
  );
}

/** The wheel's bindings, where they are not the block's own. */
function wheel({ section }: Source, isOn: boolean): Record<string, string> {
  const isReversed = section.flag('reverse-scroll');
  if (!isOn) return { scroll_up: 'none', scroll_down: 'none' };
  return isReversed ? { scroll_up: 'down', scroll_down: 'up' } : {};
}

export function readBacklight(source: Source, isX = false): Module {
  const { section } = source;
  section.ignore('use-actual-brightness', 'output', 'poll-interval');
  const items = readFormat(source, 'format', '<label>', {
    label: (key) => readLabel(source, key, PERCENTAGE, { percentage: wholeNumber('percentage') }),
    bar: (key) => readProgressBar(source, key, 'percentage'),
    ramp: (key) => readRamp(source, key, 'percentage'),
  });
  const buttons = wheel(source, section.flag('enable-scroll') ?? isX);
  return moduleOf(
    blockOf(source, 'brightness', {
      device: isX ? undefined : section.text('card') || undefined,
      step: clamp(section.number('scroll-interval') ?? (isX ? 10 : 5), 0, 100),
      format: templateOf(source, items),
      buttons: Object.keys(buttons).length > 0 ? buttons : undefined,
    }),
  );
}

function readVolume(source: Source, device: Record<string, string | number | boolean>): Module {
  const { section } = source;
  const tokens = { percentage: wholeNumber('volume'), decibels: value('decibels digits=2') };
  const elements: Elements = {
    'label-volume': (key) => readLabel(source, key, PERCENTAGE, tokens),
    'label-muted': (key) => readLabel(source, key, PERCENTAGE, tokens),
    'bar-volume': (key) => readProgressBar(source, key, 'volume'),
    'ramp-volume': (key) => readRamp(source, key, 'volume'),
  };
  const takesMouse = section.flag('handle-events') ?? true;
  const own = takesMouse ? { left: 'toggle_mute', right: 'popover' } : { left: 'popover', right: 'none' };
  return moduleOf(
    blockOf(source, 'volume', {
      ...device,
      step: clamp(Math.round(section.number('interval') ?? 5), 0, 100),
      format: templateOf(source, readFormat(source, 'format-volume', '<label-volume>', elements)),
      format_muted: templateOf(source, readFormat(source, 'format-muted', '<label-muted>', elements)),
      buttons: { ...own, ...wheel(source, takesMouse), ...readButtons(source) },
    }),
  );
}

export function readPulseAudio(source: Source): Module {
  const sink = source.section.text('sink');
  const max_volume = (source.section.flag('use-ui-max') ?? true) ? 150 : 100;
  return readVolume(source, {
    ...(sink ? { device: `pulse:${sink}`, fallback: true } : { device: 'pulse' }),
    channels: 'loudest',
    max_volume,
  });
}

export function readAlsa(source: Source): Module {
  const { section } = source;
  if (section.has('ramp-headphones-0'))
    section.warn('ramp-headphones-0', 'ramp-headphones is not supported: ramp-volume shows in its place');
  return readVolume(source, {
    device: section.text('master-soundcard') || 'default',
    mixer: section.text('master-mixer') || 'Master',
    mapped: section.flag('mapped') ?? false,
    channels: 'mean',
  });
}
