import { readFormat, type Elements } from './format';
import { clickable, firstOf, textValue, value, type Content, type Item } from './items';
import { readLabel, type Source } from './label';
import { blockOf, moduleOf, templateOf, type Module } from './module';
import { readProgressBar } from './pictures';

const ICON_ACTIONS = {
  'icon-prev': 'previous',
  'icon-next': 'next',
  'icon-play': 'play',
  'icon-pause': 'pause',
  'icon-stop': 'pause',
  'icon-seekb': 'rewind',
  'icon-seekf': 'forward',
};

export function readMpd(source: Source): Module {
  const { section } = source;
  section.warn(
    'type',
    `the module ${source.name} shows any MPRIS player; for MPD, run a bridge such as mpDris2`,
  );
  section.ignore('host', 'port', 'password', 'interval', /^toggle-o/);
  const song = {
    artist: textValue('artist'),
    'album-artist': textValue('artist'),
    album: textValue('album'),
    title: value('title'),
    date: { items: [] },
  };
  const icon = (key: string): Content => ({
    items: clickable(ICON_ACTIONS[key as keyof typeof ICON_ACTIONS], readLabel(source, key).items),
  });
  const unlessStopped = ({ items }: Content): Content => ({
    items: firstOf([['not stopped', items]], []),
    when: 'not stopped',
  });
  const elements: Elements = {
    ...Object.fromEntries(Object.keys(ICON_ACTIONS).map((key) => [key, icon])),
    toggle: () => ({ items: firstOf([['playing', icon('icon-pause').items]], icon('icon-play').items) }),
    'label-song': (key) => unlessStopped(readLabel(source, key, '%artist% - %title%', song)),
    'label-time': (key) =>
      unlessStopped(
        readLabel(source, key, '%elapsed% / %total%', { elapsed: value('position'), total: value('length') }),
      ),
    'bar-progress': (key) => unlessStopped(readProgressBar(source, key, 'progress')),
  };
  const states = ['playing', 'paused', 'stopped'].filter((state) => section.has(`format-${state}`));
  const cases = states.map((state): [string, Item[]] => [
    state,
    readFormat(source, `format-${state}`, '', elements),
  ]);
  const online = readFormat(source, 'format-online', '<label-song>', elements);
  const offline = readFormat(source, 'format-offline', '', {
    'label-offline': (key) => readLabel(source, key),
  });
  return moduleOf(
    blockOf(source, 'media', {
      format: templateOf(source, firstOf(cases, online)),
      format_down: templateOf(source, offline),
    }),
  );
}
