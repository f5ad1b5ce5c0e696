import { valueOf } from '../../system/data/value-of';
import { option } from '../options';
import { definePanel, isPresent } from '../panel';

export default definePanel({
  query: {
    sensor: option.text('', "The label of the temperature that is drawn, if not the CPU's."),
    fan: option.text('', 'That of the fan, if not the fastest.'),
  },
  gather({ read, asInBar, allInBar, history, range, now, query }) {
    allInBar('sensors', 'slow');
    // So that the history keeps up with the panel.
    read('sensors', history.sensorParams, 'slow');
    const sensors = read('sensors', {}, 'slow');
    const { fans = [], temperatures = [] } = valueOf(sensors) ?? {};
    const recordedFans = fans.filter(({ label }) => history.recorded(label, 'fan'));
    const fan =
      fans.find(({ label }) => label === query.fan) ?? recordedFans.toSorted((a, b) => b.rpm - a.rpm)[0];
    const sensor = temperatures.find(({ label }) => label === query.sensor);
    return {
      sensors,
      cpu: valueOf(asInBar('temperature', 'slow')),
      sensor,
      fan,
      recorded: [
        ...recordedFans,
        ...temperatures.filter(({ label }) => history.recorded(label, 'sensor')),
      ].map(({ label }) => label),
      heat: (sensor ? history.recorded(sensor.label, 'sensor') : history.temperature)?.points(range, now),
      speed: fan && history.recorded(fan.label, 'fan')?.points(range, now),
    };
  },
  dashboard: {
    column: 'lists',
    order: 25,
    isShown: ({ sensors, cpu }) => isPresent(sensors) || cpu !== undefined,
  },
});
