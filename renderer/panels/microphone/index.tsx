import { Mic } from 'lucide-react';
import type { ReactNode } from 'react';
import type declared from '../../../blocks/microphone/panel';
import type { PanelDrawing, PanelProps } from '../drawing';
import { ChoiceList } from '../parts/ChoiceList';
import { EmptyPanel, Panel } from '../parts/Panel';
import { LevelControl, levelFigure } from '../volume/Level';
import sheet from './microphone.css?inline';

const PANEL = { name: 'microphone', title: 'Microphone', icon: Mic };

function MicrophonePanel({
  data: { microphone, offersInputs },
  act,
}: PanelProps<typeof declared>): ReactNode {
  if (microphone?.status !== 'ok') return <EmptyPanel {...PANEL} reading={microphone} />;
  const { source, deviceName, muted, inputs, recorders } = microphone.value;
  return (
    <Panel {...PANEL} figure={levelFigure(microphone.value)}>
      <LevelControl
        kind="microphone"
        level={microphone.value}
        label="Microphone volume"
        muteLabel="Mute the microphone"
        isMain
        device={source}
        onChange={(percent) => act('set', { percent })}
        onToggleMute={() => act('toggle_mute')}
      />
      {offersInputs ? (
        <ChoiceList
          label="Input device"
          kind="input"
          choices={inputs.map(({ name, description, isDefault }) => ({
            id: name,
            label: description,
            note: name === source && recorders.length > 0 ? 'in use' : undefined,
            isChosen: isDefault,
          }))}
          onChoose={(name) => act('choose_input', { name })}
        />
      ) : (
        <bdi className="item-note">{deviceName}</bdi>
      )}
      <ul className="panel-section" aria-label="Programs that record">
        {recorders.map((name) => (
          <li key={name} className="recorder" data-muted={muted || undefined}>
            <bdi className="entry-label">{name}</bdi>
            <span className="entry-note">{muted ? 'recording silence' : 'recording'}</span>
          </li>
        ))}
        {recorders.length === 0 && <li className="muted">No program is recording.</li>}
      </ul>
    </Panel>
  );
}

export default { title: PANEL.title, Content: MicrophonePanel, sheet, isNarrow: true } satisfies PanelDrawing<
  typeof declared
>;
