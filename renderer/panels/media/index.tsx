import { Disc3, Music, Pause, Play, SkipBack, SkipForward, type LucideIcon } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type declared from '../../../blocks/media/panel';
import type { PanelDrawing, PanelProps } from '../drawing';
import { ChoiceList } from '../parts/ChoiceList';
import { EmptyPanel, Panel } from '../parts/Panel';
import sheet from './media.css?inline';
import { Position } from './Position';

const PANEL = { name: 'media', title: 'Media', icon: Music };

function MediaPanel({ data: { media, cover }, act }: PanelProps<typeof declared>): ReactNode {
  if (media?.status !== 'ok') return <EmptyPanel {...PANEL} reading={media} />;
  const { id, player, players, state, title, artist, album, positionSeconds, lengthSeconds, ...able } =
    media.value;
  const isPlaying = state === 'playing';
  return (
    <Panel {...PANEL} controls={<bdi className="player-name entry-note">{player}</bdi>}>
      <div className="track">
        <Cover url={cover} />
        <div className="track-text">
          <h3 className="track-title">
            <bdi>{title ?? 'No title'}</bdi>
          </h3>
          {artist && <bdi className="track-artist entry-label">{artist}</bdi>}
          {album && <bdi className="track-album entry-label">{album}</bdi>}
        </div>
      </div>
      {positionSeconds !== null && lengthSeconds !== null && (
        <Position
          key={`${id} ${title}`}
          seconds={positionSeconds}
          lengthSeconds={lengthSeconds}
          canSeek={able.canSeek}
          onSeek={(seconds) => act('seek', { seconds })}
        />
      )}
      <div className="transport">
        <Key label="Previous" icon={SkipBack} isAble={able.canGoPrevious} onPress={() => act('previous')} />
        <Key
          label={isPlaying ? 'Pause' : 'Play'}
          icon={isPlaying ? Pause : Play}
          isMain
          isAble={able.canPlayPause}
          onPress={() => act('play_pause')}
        />
        <Key label="Next" icon={SkipForward} isAble={able.canGoNext} onPress={() => act('next')} />
      </div>
      {players.length > 1 && (
        <div className="panel-section">
          <ChoiceList
            label="Player"
            kind="player"
            choices={players.map((other) => ({
              id: other.id,
              label: other.title ? `${other.name}: ${other.title}` : other.name,
              note: other.state,
              isChosen: other.id === id,
            }))}
            onChoose={(name) => act('choose_player', { name })}
          />
        </div>
      )}
    </Panel>
  );
}

/** Its place is kept without a picture, so that nothing moves when one arrives. */
function Cover({ url }: { url: string | null }): ReactNode {
  const [brokenUrl, setBrokenUrl] = useState<string>();
  return (
    <div className="cover">
      {url === null || url === brokenUrl ? (
        <Disc3 aria-hidden />
      ) : (
        <img src={url} alt="Cover" draggable={false} onError={() => setBrokenUrl(url)} />
      )}
    </div>
  );
}

interface KeyProps {
  label: string;
  icon: LucideIcon;
  isAble: boolean;
  isMain?: boolean;
  onPress(): void;
}

/** Not `disabled`, which would drop the keyboard's focus at the last track. */
function Key({ label, icon: Icon, isAble, isMain, onPress }: KeyProps): ReactNode {
  return (
    <button
      className={isMain ? 'icon-button play-button' : 'icon-button'}
      aria-label={label}
      aria-disabled={!isAble || undefined}
      data-autofocus={isMain || undefined}
      onClick={isAble ? onPress : undefined}
    >
      <Icon aria-hidden />
    </button>
  );
}

export default { title: PANEL.title, Content: MediaPanel, sheet, isNarrow: true } satisfies PanelDrawing<
  typeof declared
>;
