import { Sun } from 'lucide-react';
import type { ReactNode } from 'react';
import { percent } from '../../format/units';
import { EmptyPanel, Panel } from './parts/Panel';
import { Slider } from './parts/Slider';
import { useData, useSend } from './view';

const PANEL = { name: 'brightness', title: 'Brightness', icon: Sun };

export function BrightnessPanel(): ReactNode {
  const brightness = useData('brightness');
  const send = useSend();
  if (brightness?.status !== 'ok') return <EmptyPanel {...PANEL} reading={brightness} />;
  return (
    <Panel {...PANEL} figure={percent(brightness.value.percent)}>
      <Slider
        label="Brightness"
        isMain
        min={1}
        percent={brightness.value.percent}
        onChange={(value) => send({ type: 'set-brightness', percent: value })}
      />
    </Panel>
  );
}
