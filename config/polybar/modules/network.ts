import { readFormat } from './format';
import { clamp, firstOf, textValue, value, wholeNumber, type Content, type Item } from './items';
import { readLabel, type Source } from './label';
import { blockOf, moduleOf, readInterval, templateOf, type Module } from './module';
import { readRamp } from './pictures';

/** As polybar spells one: `12 KB/s`, `1.2 MB/s` or `1.25 GB/s`. */
function rate(name: string, width: number, unit: string): Content {
  const inUnit = (prefix: string, digits: number): Item[] =>
    value(
      `${name} unit=${prefix}B digits=${digits} bare width=${width} align=right`,
      ` ${prefix.toUpperCase()}${unit}`,
    ).items;
  const large: [string, Item[]][] = [
    [`${name} > 999MB`, inUnit('G', 2)],
    [`${name} > 999kB`, inUnit('M', 1)],
  ];
  return { items: firstOf(large, inUnit('k', 0)) };
}

const LINK_SPEED: Content = {
  items: firstOf(
    [
      ['speed == 2.5Gb/s', ['2.5 Gbit/s']],
      ['speed >= 1Gb/s', value('speed unit=Gb/s bare', ' Gbit/s').items],
    ],
    value('speed unit=Mb/s bare', ' Mbit/s').items,
  ),
};

function orNone({ items }: Content, name: string): Content {
  return { items: firstOf([[name, items]], ['N/A']) };
}

export function readNetwork(source: Source): Module {
  const { section } = source;
  const name = section.text('interface') || undefined;
  const type = section.choice('interface-type', ['wired', 'wireless']);
  const width = clamp(Math.trunc(section.number('udspeed-minwidth') ?? 0), 0, 100);
  const unit = section.text('speed-unit') ?? 'B/s';
  // Lintel takes a link whose state is unknown for connected whenever it has a carrier.
  section.ignore('unknown-as-up');
  if (section.flag('accumulate-stats'))
    section.warn(
      'accumulate-stats',
      'accumulate-stats is not supported: the rates are those of this interface',
    );
  if (section.number('ping-interval'))
    section.warn('ping-interval', 'ping-interval is not supported, so format-packetloss never shows');

  const tokens = {
    ifname: value('interface'),
    local_ip: orNone(value('ipv4'), 'ipv4'),
    local_ip6: orNone(value('ipv6'), 'ipv6'),
    mac: value('mac'),
    essid: textValue('essid'),
    signal: wholeNumber('strength'),
    quality: wholeNumber('strength'),
    linkspeed: orNone(LINK_SPEED, 'speed'),
    upspeed: rate('up', width, unit),
    downspeed: rate('down', width, unit),
    netspeed: rate('total', width, unit),
  };
  const connected = readFormat(source, 'format-connected', '<label-connected>', {
    'label-connected': (key) => readLabel(source, key, '%ifname% %local_ip%', tokens),
    'ramp-signal': (key) => readRamp(source, key, 'strength'),
    'ramp-quality': (key) => readRamp(source, key, 'strength'),
  });
  const disconnected = readFormat(source, 'format-disconnected', '<label-disconnected>', {
    'label-disconnected': (key) => readLabel(source, key, '', tokens),
  });
  return moduleOf(
    blockOf(source, 'network', {
      interface: name,
      kind: name === undefined && type ? (type === 'wired' ? 'ethernet' : type) : undefined,
      interval: readInterval(source, 1),
      format: templateOf(source, connected),
      format_disconnected: templateOf(source, disconnected),
      // polybar drops a module whose interface is missing at the start.
      format_down: '',
    }),
  );
}
