import { rpm, temperature } from '../../../format/units';
import { roundedUp, type Measure } from '../graph/scale';

export const HEAT: Measure = {
  names: ['Temperature'],
  format: temperature,
  top: (highest) => Math.max(100, Math.ceil(highest / 20) * 20),
  bottom: (lowest) => (lowest < 20 ? 0 : 20),
};

export const SPEED: Measure = {
  names: ['Fan'],
  format: rpm,
  top: (highest) => roundedUp(Math.max(highest, 2000)),
};
