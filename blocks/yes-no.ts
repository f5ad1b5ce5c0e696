import type { Rendered } from './block-type';
import { option, type Options } from './options';
import { worded } from './worded';

/** What `path_exists` and `run_watch` have in common. */
export const yesNoPlaceholders = { title: 'The `title` option.', status: '`yes` or `no`.' };

export const yesNoOptions = {
  title: option.text('', 'A name for what is watched, such as `VPN`.'),
  format: option.text('%title: %status', 'The text.'),
  format_down: option.text(undefined, 'The text when the answer is no. `format` if unset.'),
};

export function renderYesNo(
  isYes: boolean,
  { title, format, format_down }: Options<typeof yesNoOptions>,
): Rendered {
  return {
    ...worded(isYes ? format : (format_down ?? format), { title: [title], status: isYes ? 'yes' : 'no' }),
    state: isYes ? 'good' : 'bad',
  };
}
