import { Thermometer } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type declared from '../../../blocks/sensors/panel';
import { frequency, rpm, temperature } from '../../../format/units';
import { valueOf } from '../../../system/data/value-of';
import type { PanelDrawing, PanelProps } from '../drawing';
import { useRoom } from '../graph/roomy';
import { Fold, SmallGraph } from '../graph/SmallGraph';
import { ifKnown } from '../parts/Facts';
import { EmptyPanel, Panel } from '../parts/Panel';
import { HEAT, SPEED } from './measures';
import sheet from './sensors.css?inline';

const PANEL = { name: 'sensors', title: 'Heat', icon: Thermometer };

function SensorsPanel({ data, inDashboard, ask }: PanelProps<typeof declared>): ReactNode {
  const { sensors, cpu, sensor, fan, heat, speed, recorded } = data;
  const hasRoom = useRoom(inDashboard);
  const [query, setQuery] = useState({ sensor: '', fan: '' });
  if (sensors?.status !== 'ok' && !cpu) return <EmptyPanel {...PANEL} reading={sensors} />;
  const { fans = [], temperatures = [], asleep = [], cpuMegahertz } = valueOf(sensors) ?? {};
  const count = fans.length + temperatures.length + asleep.length;

  const chooser = (kind: keyof typeof query, label: string): (() => void) | undefined => {
    if (!recorded.includes(label)) return undefined;
    return () => {
      const next = { ...query, [kind]: query[kind] === label ? '' : label };
      setQuery(next);
      ask(next);
    };
  };
  return (
    <Panel {...PANEL} figure={ifKnown(cpu?.celsius, temperature)}>
      {heat && (sensor ?? cpu) && (
        <SmallGraph
          title={sensor?.label ?? 'CPU'}
          label="Temperature history"
          figure={
            sensor
              ? temperature(sensor.celsius)
              : ifKnown(cpuMegahertz, (clock) => `clock ${frequency(clock)}`)
          }
          points={heat}
          measure={HEAT}
        />
      )}
      {fan && speed && (
        <SmallGraph
          title={fan.label}
          label="Fan history"
          figure={rpm(fan.rpm)}
          points={speed}
          measure={SPEED}
        />
      )}
      {count > 0 && (
        <Fold title="All sensors" figure={count} startsFolded={!hasRoom}>
          {/* oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- a long list scrolls, by keyboard too */}
          <ul className="sensors" aria-label="Sensors" tabIndex={0}>
            {fans.map(({ label, rpm: turns, maxRpm }) => (
              <Sensor
                key={`fan ${label}`}
                label={label}
                text={rpm(turns)}
                limits={[ifKnown(maxRpm, (max) => `max ${max}`)]}
                isChosen={label === query.fan}
                onChoose={chooser('fan', label)}
              />
            ))}
            {temperatures.map(({ label, celsius, maxCelsius, criticalCelsius }) => (
              <Sensor
                key={label}
                label={label}
                text={temperature(celsius)}
                limits={[
                  ifKnown(maxCelsius, (max) => `high ${Math.round(max)}°`),
                  ifKnown(criticalCelsius, (max) => `critical ${Math.round(max)}°`),
                ]}
                state={
                  celsius >= (criticalCelsius ?? Infinity)
                    ? 'bad'
                    : celsius >= (maxCelsius ?? Infinity)
                      ? 'degraded'
                      : undefined
                }
                isChosen={label === query.sensor}
                onChoose={chooser('sensor', label)}
              />
            ))}
            {asleep.map((label, index) => (
              <Sensor key={index} label={label} text="asleep" limits={[]} />
            ))}
          </ul>
        </Fold>
      )}
    </Panel>
  );
}

interface SensorProps {
  label: string;
  text: string;
  limits: (string | undefined)[];
  state?: 'degraded' | 'bad';
  isChosen?: boolean;
  /** Set if it has a history to draw. */
  onChoose?: () => void;
}

function Sensor({ label, text, limits, state, isChosen, onChoose }: SensorProps): ReactNode {
  const line = (
    <>
      <bdi>{label}</bdi>
      <span className="item-note">{limits.filter(Boolean).join(', ')}</span>
      <span data-state={state}>{text}</span>
    </>
  );
  return (
    <li>
      {onChoose ? (
        <button className="sensor" aria-pressed={isChosen} onClick={onChoose}>
          {line}
        </button>
      ) : (
        <div className="sensor">{line}</div>
      )}
    </li>
  );
}

export default { title: PANEL.title, Content: SensorsPanel, sheet, firstRange: '1h' } satisfies PanelDrawing<
  typeof declared
>;
