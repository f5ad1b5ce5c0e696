import { Mic, MicOff, Speaker, Volume2, VolumeX, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type declared from '../../../blocks/volume/panel';
import { percent } from '../../../format/units';
import type { PanelDrawing, PanelProps } from '../drawing';
import { ChoiceList } from '../parts/ChoiceList';
import { EmptyPanel, Panel } from '../parts/Panel';
import { Slider } from '../parts/Slider';

const PANEL = { name: 'volume', title: 'Volume', icon: Speaker };

function VolumePanel({ data: { volume, devices }, act }: PanelProps<typeof declared>): ReactNode {
  const { outputs = [], microphone } = devices ?? {};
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
          onClick={() => act('toggle_mute')}
        />
        <Slider
          label="Volume"
          isMain
          device={chosen?.name}
          percent={volume.value.percent}
          dimmed={muted}
          onChange={(value) => act('set', { percent: value })}
        />
      </div>
      {deviceName && deviceName !== chosen?.description && <bdi className="item-note">{deviceName}</bdi>}
      {outputs.length > 0 && (
        <ChoiceList
          label="Output device"
          kind="output"
          choices={outputs.map(({ name, description, isDefault }) => ({
            id: name,
            label: description,
            isChosen: isDefault,
          }))}
          onChoose={(name) => act('choose_output', { name })}
        />
      )}
      {microphone && (
        <div className="microphone panel-section">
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
              onClick={() => act('toggle_microphone')}
            />
            <Slider
              label="Microphone volume"
              device={microphone.description}
              percent={microphone.percent}
              dimmed={microphone.muted}
              onChange={(value) => act('set_microphone', { percent: value })}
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

export default { title: PANEL.title, Content: VolumePanel, isNarrow: true } satisfies PanelDrawing<
  typeof declared
>;
