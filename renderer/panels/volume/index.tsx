import { Speaker } from 'lucide-react';
import type { ReactNode } from 'react';
import type declared from '../../../blocks/volume/panel';
import type { PanelDrawing, PanelProps } from '../drawing';
import { ChoiceList } from '../parts/ChoiceList';
import { EmptyPanel, Panel } from '../parts/Panel';
import { LevelControl, levelFigure, NamedLevel } from './Level';
import sheet from './volume.css?inline';

const PANEL = { name: 'volume', title: 'Volume', icon: Speaker };

function VolumePanel({
  data: { volume, devices, programs, microphone },
  act,
}: PanelProps<typeof declared>): ReactNode {
  const outputs = devices?.outputs ?? [];
  if (volume?.status !== 'ok') return <EmptyPanel {...PANEL} reading={volume} />;
  const { deviceName } = volume.value;
  const chosen = outputs.find(({ isDefault }) => isDefault);
  return (
    <Panel {...PANEL} figure={levelFigure(volume.value)}>
      <LevelControl
        kind="sound"
        level={volume.value}
        label="Volume"
        muteLabel="Mute"
        isMain
        device={chosen?.name}
        onChange={(percent) => act('set', { percent })}
        onToggleMute={() => act('toggle_mute')}
      />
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
      {programs.length > 0 && (
        <ul className="programs panel-section" aria-label="Programs">
          {programs.map(({ id, name, title, ...level }) => (
            <li key={id} className="program panel-item">
              <NamedLevel
                kind="sound"
                name={name}
                note={title}
                level={level}
                label={`Volume of ${name}`}
                muteLabel={`Mute ${name}`}
                onChange={(percent) => act('set_program', { program: id, percent })}
                onToggleMute={() => act('toggle_program', { program: id })}
              />
            </li>
          ))}
        </ul>
      )}
      {microphone && (
        <div className="microphone panel-section">
          <NamedLevel
            kind="microphone"
            name="Microphone"
            note={microphone.deviceName}
            level={microphone}
            label="Microphone volume"
            muteLabel="Mute the microphone"
            device={microphone.source}
            onChange={(percent) => act('set_microphone', { percent })}
            onToggleMute={() => act('toggle_microphone')}
          />
        </div>
      )}
    </Panel>
  );
}

export default { title: PANEL.title, Content: VolumePanel, sheet, isNarrow: true } satisfies PanelDrawing<
  typeof declared
>;
