import { Music } from 'lucide-react';
import type { ReactNode } from 'react';
import type declared from '../../../blocks/media/panel';
import type { PanelDrawing, PanelProps } from '../drawing';
import { ChoiceList } from '../parts/ChoiceList';
import { EmptyPanel, Panel } from '../parts/Panel';
import { Cover } from './Cover';
import sheet from './media.css?inline';
import { Position } from './Position';
import { Transport } from './Transport';

const PANEL = { name: 'media', title: 'Media', icon: Music };

function MediaPanel({ data: { media, cover }, act }: PanelProps<typeof declared>): ReactNode {
  if (media?.status !== 'ok') return <EmptyPanel {...PANEL} reading={media} />;
  const { id, player, players, title, artist, album, positionSeconds, lengthSeconds, canSeek } = media.value;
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
          canSeek={canSeek}
          onSeek={(seconds) => act('seek', { seconds })}
        />
      )}
      <Transport media={media.value} isMain act={act} />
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

export default { title: PANEL.title, Content: MediaPanel, sheet, isNarrow: true } satisfies PanelDrawing<
  typeof declared
>;
