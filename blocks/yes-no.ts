import type { Presentation } from './block-type';
import { option } from './options';
import type { ValueSpecs } from './values';

/** What `path_exists` and `run_watch` have in common. */
export const yesNoOptions = {
  title: option.text('', 'A name for what is watched, such as `VPN`.'),
  format: option.format('%title: %status', 'The text.'),
  format_down: option.format(undefined, 'The text when the answer is no. `format` if unset.'),
};

export function yesNoValues<Read>(isYes: (reading: Read) => boolean): ValueSpecs<Read, { title: string }> {
  return {
    title: { kind: 'text', doc: 'The `title` option.', get: (_reading, { title }) => [title] },
    status: { kind: 'flag', doc: '`yes` or `no`.', get: isYes },
  };
}

export function presentYesNo(isYes: boolean): Presentation<'format_down'> {
  return isYes ? { state: 'good' } : { state: 'bad', format: 'format_down' };
}
