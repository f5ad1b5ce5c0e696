import { readFormat, readSharedFormat, type Elements } from './format';
import { clickable, firstOf, textValue, value, type Content, type Item } from './items';
import { readLabel, readStyle, styled, withTokens, type Source } from './label';
import { blockOf, moduleOf, templateOf, type Module } from './module';
import { readProgressBar } from './pictures';

type State = 'playing' | 'paused' | 'stopped';

const SONG = {
  artist: textValue('artist'),
  'album-artist': textValue('artist'),
  album: textValue('album'),
  title: value('title'),
  date: { items: [] },
};
const TIME = { elapsed: value('position'), total: value('length') };

/** The tags, of which each state shows only some. */
function elementsOf(source: Source, state: State): Elements {
  const { section, bar } = source;
  const [isPlaying, isStopped] = [state === 'playing', state === 'stopped'];
  const icon = (name: string, action = name): Content => ({
    items: clickable(action, readLabel(source, `icon-${name}`).items),
  });
  const mode =
    (flag: string) =>
    (key: string): Content => {
      const text = withTokens(source, key, section.text(key) ?? '', {});
      const colored = (which: string): Item[] =>
        styled(text, {
          ...readStyle(source, key),
          color: section.color(`toggle-${which}-foreground`, bar.foreground),
        });
      return { items: clickable(`toggle_${flag}`, firstOf([[flag, colored('on')]], colored('off'))) };
    };
  return {
    'icon-prev': () => icon('prev', 'previous'),
    'icon-next': () => icon('next'),
    'icon-seekb': () => icon('seekb', 'rewind'),
    'icon-seekf': () => icon('seekf', 'forward'),
    'icon-play': () => (isPlaying ? undefined : icon('play')),
    'icon-pause': () => (isPlaying ? icon('pause') : undefined),
    'icon-stop': () => (isStopped ? undefined : icon('stop')),
    toggle: () => icon(isPlaying ? 'pause' : 'play'),
    'toggle-stop': () => icon(isStopped ? 'play' : 'stop'),
    'icon-random': mode('shuffle'),
    'icon-repeat': mode('repeat'),
    'icon-repeatone': mode('repeat_one'),
    'icon-single': mode('repeat_one'),
    'label-song': (key) => (isStopped ? undefined : readLabel(source, key, '%artist% - %title%', SONG)),
    'label-time': (key) => (isStopped ? undefined : readLabel(source, key, '%elapsed% / %total%', TIME)),
    'bar-progress': (key) => (isStopped ? undefined : readProgressBar(source, key, 'progress')),
  };
}

export function readMpd(source: Source): Module {
  const { section } = source;
  section.warn(
    'type',
    `the module ${source.name} shows any MPRIS player; for MPD, run a bridge such as mpDris2`,
  );
  section.ignore('host', 'port', 'password', 'interval', /^toggle-o/);
  const formatOf = (state: State): Item[] =>
    readSharedFormat(source, [`format-${state}`, 'format-online'], '<label-song>', elementsOf(source, state));
  const online = firstOf(
    [
      ['playing', formatOf('playing')],
      ['paused', formatOf('paused')],
    ],
    formatOf('stopped'),
  );
  const offline = readFormat(source, 'format-offline', '', {
    'label-offline': (key) => readLabel(source, key),
  });
  return moduleOf(
    blockOf(source, 'media', {
      format: templateOf(source, online),
      format_down: templateOf(source, offline),
    }),
  );
}
