import { BatteryCharging, BatteryMedium } from 'lucide-react';
import type { ReactNode } from 'react';
import type declared from '../../../blocks/battery/panel';
import type { BatteryState, BatteryValue } from '../../../collectors/battery';
import { duration, percent, power, UNKNOWN } from '../../../format/units';
import type { PanelDrawing, PanelProps } from '../drawing';
import { Graph } from '../graph/Graph';
import { roundedUp, type Measure } from '../graph/scale';
import { Legend, SmallGraph } from '../graph/SmallGraph';
import { Facts, ifKnown } from '../parts/Facts';
import { Meter } from '../parts/Meter';
import { EmptyPanel, Panel } from '../parts/Panel';
import sheet from './battery.css?inline';

const PANEL = { name: 'battery', title: 'Battery', icon: BatteryMedium };
const MEASURE: Measure = { names: ['Charge'], format: percent, top: () => 100 };
const POWER: Measure = {
  names: ['Drawn', 'Charged'],
  format: power,
  top: (highest) => roundedUp(Math.max(highest, 10)),
};
export const STATES: Record<BatteryState, string> = {
  charging: 'Charging',
  discharging: 'On battery',
  full: 'Full',
  idle: 'Not charging',
  unknown: 'Unknown',
};

function BatteryPanel({ data, inDashboard }: PanelProps<typeof declared>): ReactNode {
  const { battery, points, peripherals } = data;
  const devices = peripherals.map((device, index) => (
    <Charge key={index} {...device} note={device.charging ? STATES.charging : ''} />
  ));
  if (battery?.status === 'absent' && devices.length > 0) {
    return (
      <Panel {...PANEL} title="Devices" controls={false}>
        {devices}
      </Panel>
    );
  }
  if (battery?.status !== 'ok') return <EmptyPanel {...PANEL} reading={battery} />;

  const { state, secondsLeft, watts, healthPercent, batteries } = battery.value;
  const isCharging = state === 'charging';
  return (
    <Panel
      {...PANEL}
      title={batteries.length > 1 ? 'Batteries' : PANEL.title}
      icon={isCharging ? BatteryCharging : BatteryMedium}
      figure={percent(battery.value.percent)}
    >
      <Graph label="Charge history" points={points} measure={MEASURE} />
      <Facts
        facts={{
          State: STATES[state],
          [isCharging ? 'Until full' : 'Time left']: ifKnown(secondsLeft, duration),
          Power: ifKnown(watts, power),
          Health: ifKnown(healthPercent, percent),
          Cycles: batteries.length === 1 ? ifKnown(batteries[0]?.cycles, String) : undefined,
        }}
      />
      {data.power.times.length > 0 && (
        <SmallGraph
          title="Power"
          label="Battery power history"
          figure={<Legend measure={POWER} />}
          points={data.power}
          measure={POWER}
          inDashboard={inDashboard}
        />
      )}
      {batteries.length > 1 &&
        batteries.map((each) => <Charge key={each.name} {...each} note={noteOf(each)} />)}
      {devices}
    </Panel>
  );
}

function noteOf({ state, healthPercent, cycles }: BatteryValue['batteries'][number]): string {
  const health = ifKnown(healthPercent, (value) => `${percent(value)} health`);
  return [STATES[state], health, ifKnown(cycles, (count) => `${count} cycles`)].filter(Boolean).join(' · ');
}

function Charge(props: {
  name: string;
  note: string;
  percent: number | null;
  level?: string | null;
}): ReactNode {
  return (
    <div className="charge panel-item">
      <div className="item-line">
        <h3 className="item-name">
          <bdi>{props.name}</bdi>
        </h3>
        <span className="item-note">{props.note}</span>
        <span>{ifKnown(props.percent, percent) ?? props.level ?? UNKNOWN}</span>
      </div>
      {props.percent !== null && <Meter label={`Charge of ${props.name}`} percent={props.percent} />}
    </div>
  );
}

export default {
  title: PANEL.title,
  Content: BatteryPanel,
  sheet,
  // Charge moves too slowly to show in five minutes.
  firstRange: '1h',
} satisfies PanelDrawing<typeof declared>;
