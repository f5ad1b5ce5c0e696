import { valueOf } from '../../data/value-of';
import { definePanel } from '../panel';
import { labelsOf } from './labels';

export default definePanel({
  block: 'keyboard',
  gather({ reading }) {
    const keyboard = reading('events');
    return { keyboard, labels: labelsOf(valueOf(keyboard)?.layouts ?? []) };
  },
});
