import { rateParts, type RateUnit } from '../format/rate';
import { UNKNOWN } from '../format/units';
import { defineBlock } from './block-type';
import { option } from './options';
import { alphaOption, blend } from './smoothing';
import { fill } from '../format/text';
import { worded } from './worded';

const FORMAT = '%down ↓ %up ↑';
const WIDEST_TEXT = '000 MB/s ↓ 000 MB/s ↑';
/** A space as wide as a digit. */
const FIGURE_SPACE = '\u2007';

export const network = defineBlock({
  title: 'Network',
  tag: 'NET',
  summary: "An interface's download and upload rates. Bad when it is not connected.",
  placeholders: {
    down: 'The download rate, such as `12 kB/s`. It has `–` for a number until there are two samples.',
    up: 'The upload rate.',
    down_value: 'The download rate without its unit.',
    up_value: 'The upload rate without its unit.',
    interface: "The interface's name.",
    ip: "The interface's first address, or `no IP`.",
  },
  options: {
    interface: option.text(undefined, "An interface's name. The one that leads to the internet if unset."),
    path_to_rx: option.path(undefined, 'A file that counts the bytes received, in place of an interface.'),
    path_to_tx: option.path(undefined, 'A file that counts the bytes sent.'),
    format: option.text(FORMAT, 'The text while connected.'),
    format_down: option.text('offline', 'The text while not connected.'),
    unit: option.choice(
      ['auto', 'B', 'kB', 'MB', 'GB', 'KiB', 'MiB', 'kb', 'Mb'],
      'auto',
      'The unit of the rates, in bytes (`B`) or bits (`b`) a second. `auto` picks kB, MB or GB and pads to a steady width.',
    ),
    decimals: option.integer(
      undefined,
      'Digits after the point. If unset, one below 10 MB/s or GB/s, and otherwise none.',
      { min: 0, max: 6 },
    ),
    alpha: alphaOption,
    sparkline: option.flag(false, 'Draws the recent rates beside the text in the dock.'),
  },
  collector: 'traffic',
  panel: 'network',
  series: 'network',
  params: (options) => ({
    interface: options.interface,
    rxPath: options.path_to_rx,
    txPath: options.path_to_tx,
  }),
  smooth(shown, next, { alpha }) {
    if (shown.name !== next.name) return next;
    const rate = (old: number | null, fresh: number | null): number | null =>
      old === null || fresh === null ? fresh : blend(old, fresh, alpha);
    return {
      ...next,
      rxBytesPerSecond: rate(shown.rxBytesPerSecond, next.rxBytesPerSecond),
      txBytesPerSecond: rate(shown.txBytesPerSecond, next.txBytesPerSecond),
    };
  },
  render({ name, kind, address, rxBytesPerSecond, txBytesPerSecond }, options) {
    const down = formatRate(rxBytesPerSecond, options.unit, options.decimals);
    const up = formatRate(txBytesPerSecond, options.unit, options.decimals);
    const values = {
      down: down.text,
      up: up.text,
      down_value: down.value,
      up_value: up.value,
      interface: name ?? '?',
      ip: address ?? 'no IP',
    };
    const isOwnFormat = options.format !== FORMAT;
    return {
      ...worded(options.format, values, fill('%down ↓', values)),
      icon: { name: kind === 'ethernet' ? 'ethernet' : 'globe' },
      tooltip: name === null ? undefined : `${name}: ${address ?? 'no address'}`,
      // In most fonts M is wider than k, and a digit wider than a point.
      minWidth: options.min_width ?? (isOwnFormat || options.unit !== 'auto' ? undefined : WIDEST_TEXT),
    };
  },
  renderAbsent: (options) => ({
    text: fill(options.format_down, {}),
    state: 'bad',
    icon: { name: 'offline' },
  }),
});

function formatRate(
  bytesPerSecond: number | null,
  chosen: RateUnit | 'auto',
  decimals: number | undefined,
): { value: string; text: string } {
  const { number: value = UNKNOWN, unit } = rateParts(bytesPerSecond, chosen, decimals);
  const width = chosen === 'auto' ? 3 + (decimals ? decimals + 1 : 0) : 0;
  return { value, text: `${value.padStart(width, FIGURE_SPACE)} ${unit}` };
}
