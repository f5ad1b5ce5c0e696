import { option } from '../blocks/options';

export const historyOptions = {
  keep_history: option.flag(
    true,
    'Keeps the [history](history.md), with the names of the programs behind its peaks, in a file that outlasts the bar.',
  ),
};
