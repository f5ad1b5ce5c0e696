import { FileText } from 'lucide';
import { defineBlock } from './block-type';
import { option } from './options';
import { presentYesNo, yesNoOptions, yesNoValues } from './yes-no';

export const pathExists = defineBlock({
  title: 'Path',
  summary:
    "Whether a path exists, such as a VPN's `/sys/class/net/tun0`. The block is good if so, and bad if not.",
  options: {
    path: option.path(undefined, 'The file or folder.'),
    ...yesNoOptions,
    title: { ...yesNoOptions.title, default: 'Path' },
  },
  collector: 'path',
  params: ({ path = '' }) => ({ path }),
  values: yesNoValues(({ exists }: { exists: boolean }) => exists),
  present: ({ exists }, { path }) => ({
    ...presentYesNo(exists),
    instance: path,
    icon: { name: 'file', shapes: FileText },
    tooltip: `${path} ${exists ? 'exists' : 'does not exist'}`,
  }),
});
