import { Sun } from 'lucide-react';
import type { ReactNode } from 'react';
import type declared from '../../blocks/brightness/panel';
import { percent } from '../../format/units';
import type { PanelDrawing, PanelProps } from './drawing';
import { EmptyPanel, Panel } from './parts/Panel';
import { Slider } from './parts/Slider';

const PANEL = { name: 'brightness', title: 'Brightness', icon: Sun };

function BrightnessPanel({ data: { reading: brightness }, act }: PanelProps<typeof declared>): ReactNode {
  if (brightness?.status !== 'ok') return <EmptyPanel {...PANEL} reading={brightness} />;
  return (
    <Panel {...PANEL} figure={percent(brightness.value.percent)}>
      <Slider
        label="Brightness"
        isMain
        min={1}
        percent={brightness.value.percent}
        onChange={(value) => act('set', { percent: value })}
      />
    </Panel>
  );
}

export default { title: PANEL.title, Content: BrightnessPanel, isNarrow: true } satisfies PanelDrawing<
  typeof declared
>;
