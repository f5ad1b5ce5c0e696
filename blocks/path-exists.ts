import { defineBlock } from './block-type';
import { option } from './options';
import { renderYesNo, yesNoOptions, yesNoPlaceholders } from './yes-no';

export const pathExists = defineBlock({
  title: 'Path',
  summary:
    "Whether a path exists, such as a VPN's `/sys/class/net/tun0`. The block is good if so, and bad if not.",
  placeholders: yesNoPlaceholders,
  options: {
    path: option.path(undefined, 'The file or folder.'),
    ...yesNoOptions,
    title: { ...yesNoOptions.title, default: 'Path' },
  },
  collector: 'path',
  params: ({ path = '' }) => ({ path }),
  render: ({ exists }, options) => ({
    ...renderYesNo(exists, options),
    instance: options.path,
    icon: { name: 'file' },
    tooltip: `${options.path} ${exists ? 'exists' : 'does not exist'}`,
  }),
});
