import { Check, Mic, MicOff, Speaker, Volume2, VolumeX, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { percent } from '../../format/units';
import { EmptyPanel, Panel } from './parts/Panel';
import { Slider } from './parts/Slider';
import { useData, useSend, valueOf } from './view';

const PANEL = { name: 'volume', title: 'Volume', icon: Speaker };

export function VolumePanel(): ReactNode {
  const volume = useData('volume');
  const { outputs = [], microphone } = valueOf(useData('sound')) ?? {};
  const send = useSend();
  if (volume?.status !== 'ok') return <EmptyPanel {...PANEL} reading={volume} />;
  const { muted, deviceName } = volume.value;
  const chosen = outputs.find(({ isDefault }) => isDefault);
  return (
    <Panel {...PANEL} figure={muted ? 'Muted' : percent(volume.value.percent)}>
      <div className="control">
        <Mute
          label="Mute"
          icon={muted ? VolumeX : Volume2}
          muted={muted}
          onClick={() => send({ type: 'toggle-mute' })}
        />
        <Slider
          label="Volume"
          isMain
          device={chosen?.name}
          percent={volume.value.percent}
          dimmed={muted}
          onChange={(value) => send({ type: 'set-volume', percent: value })}
        />
      </div>
      {deviceName && deviceName !== chosen?.description && <bdi className="item-note">{deviceName}</bdi>}
      {outputs.length > 0 && (
        <fieldset className="outputs" aria-label="Output device">
          {outputs.map(({ name, description, isDefault }) => (
            <button
              key={name}
              className="output"
              aria-pressed={isDefault}
              onClick={() => send({ type: 'choose-output', name })}
            >
              <Check aria-hidden />
              <bdi>{description}</bdi>
            </button>
          ))}
        </fieldset>
      )}
      {microphone && (
        <div className="microphone">
          <div className="item-line">
            <h3 className="item-name">Microphone</h3>
            <bdi className="item-note">{microphone.description}</bdi>
            <span>{microphone.muted ? 'Muted' : percent(microphone.percent)}</span>
          </div>
          <div className="control">
            <Mute
              label="Mute the microphone"
              icon={microphone.muted ? MicOff : Mic}
              muted={microphone.muted}
              onClick={() => send({ type: 'toggle-microphone' })}
            />
            <Slider
              label="Microphone volume"
              device={microphone.description}
              percent={microphone.percent}
              dimmed={microphone.muted}
              onChange={(value) => send({ type: 'set-microphone', percent: value })}
            />
          </div>
        </div>
      )}
    </Panel>
  );
}

function Mute({
  label,
  icon: Icon,
  muted,
  onClick,
}: {
  label: string;
  icon: LucideIcon;
  muted: boolean;
  onClick(): void;
}): ReactNode {
  return (
    <button className="icon-button" aria-label={label} aria-pressed={muted} onClick={onClick}>
      <Icon aria-hidden />
    </button>
  );
}
