import { BatteryCharging, BatteryFull, BatteryLow, BatteryMedium, Lock, Power, Sun } from 'lucide-react';
import { use, type ReactNode } from 'react';
import type battery from '../../../blocks/battery/panel';
import type brightness from '../../../blocks/brightness/panel';
import type media from '../../../blocks/media/panel';
import type power from '../../../blocks/power/panel';
import type volume from '../../../blocks/volume/panel';
import type { Reading } from '../../../collectors/reading';
import { duration, percent } from '../../../format/units';
import { STATES } from '../battery';
import type { PanelProps } from '../drawing';
import { Cover } from '../media/Cover';
import { Transport } from '../media/Transport';
import { Failure } from '../parts/Panel';
import { Slider } from '../parts/Slider';
import { LevelControl, levelFigure } from '../volume/Level';
import { OpenPage } from './opening';
import { More } from './Tile';

/** Stands in for a row without a value. What the machine lacks is left out. */
function Fault({ of, reading }: { of: string; reading: Reading<unknown> | undefined }): ReactNode {
  if (reading?.status !== 'error') return null;
  return (
    <p className="panel-problem" data-status="error">
      {of}: {reading.reason}
    </p>
  );
}

export function BatteryButton({ data }: PanelProps<typeof battery>): ReactNode {
  const open = use(OpenPage);
  if (data.battery?.status !== 'ok') return <Fault of="Battery" reading={data.battery} />;
  const { state, secondsLeft, percent: charge } = data.battery.value;
  const level = charge === null || charge > 80 ? BatteryFull : charge > 25 ? BatteryMedium : BatteryLow;
  const Icon = state === 'charging' ? BatteryCharging : level;
  const until = state === 'charging' ? 'until full' : 'left';
  return (
    <button className="pill battery-button" onClick={() => open('battery')}>
      <Icon aria-label="Battery" />
      <span className="tile-title">{percent(charge)}</span>
      <span className="tile-note entry-label">
        {secondsLeft === null ? STATES[state] : `${duration(secondsLeft)} ${until}`}
      </span>
    </button>
  );
}

export function PowerButtons({ data: { logind }, act, close }: PanelProps<typeof power>): ReactNode {
  const open = use(OpenPage);
  if (logind?.status !== 'ok') return <Fault of="Power" reading={logind} />;
  return (
    <>
      <button
        className="pill lock-button"
        aria-label="Lock"
        onClick={async () => (await act('lock')).failure ?? close()}
      >
        <Lock aria-hidden />
      </button>
      <button className="pill" aria-label="Open Power" onClick={() => open('power')}>
        <Power aria-hidden />
      </button>
      <Failure of="Lock" />
    </>
  );
}

export function VolumeRow({ data, act }: PanelProps<typeof volume>): ReactNode {
  if (data.volume?.status !== 'ok') return <Fault of="Volume" reading={data.volume} />;
  return (
    <>
      <LevelControl
        kind="sound"
        level={data.volume.value}
        label="Volume"
        muteLabel="Mute"
        isMain
        device={data.devices?.outputs.find(({ isDefault }) => isDefault)?.name}
        onChange={(value) => act('set', { percent: value })}
        onToggleMute={() => act('toggle_mute')}
      />
      <span className="level-figure">{levelFigure(data.volume.value)}</span>
      <More page="volume" title="Volume" />
      <Failure of="Volume" />
    </>
  );
}

export function BrightnessRow({ data: { reading }, act }: PanelProps<typeof brightness>): ReactNode {
  if (reading?.status !== 'ok') return <Fault of="Brightness" reading={reading} />;
  return (
    <>
      <div className="control">
        <span className="level-icon">
          <Sun aria-hidden />
        </span>
        <Slider
          label="Brightness"
          min={1}
          percent={reading.value.percent}
          onChange={(value) => act('set', { percent: value })}
        />
      </div>
      <span className="level-figure">{percent(reading.value.percent)}</span>
      <Failure of="Brightness" />
    </>
  );
}

export function PlayerRow({ data, act }: PanelProps<typeof media>): ReactNode {
  const open = use(OpenPage);
  if (data.media?.status !== 'ok') return <Fault of="Media" reading={data.media} />;
  const { title, artist, player } = data.media.value;
  return (
    <>
      <div className="quick-player">
        <button className="track" onClick={() => open('media')}>
          <Cover url={data.cover} />
          <span className="tile-text">
            <bdi className="tile-title entry-label">{title ?? 'No title'}</bdi>
            <bdi className="tile-note entry-label">{artist ?? player}</bdi>
          </span>
        </button>
        <Transport media={data.media.value} act={act} />
      </div>
      <Failure of="Media" />
    </>
  );
}
