import { valueOf } from '../../system/data/value-of';
import { definePanel } from '../panel';
import { labelOf, remarksOn } from './words';

export default definePanel({
  block: 'power_profile',
  gather({ reading }) {
    const daemon = reading('slow');
    const value = valueOf(daemon);
    const choices = value?.profiles.map((id) => ({ id, label: labelOf(id), isChosen: id === value.profile }));
    return { daemon, choices: choices ?? [], remarks: value ? remarksOn(value) : [] };
  },
});
