import { Cog } from 'lucide';
import { defineBlock } from './block-type';
import { option } from './options';
import { presentYesNo, yesNoOptions, yesNoValues } from './yes-no';

export const runWatch = defineBlock({
  title: 'Process',
  summary: 'Whether the process that a pid file names is running. The block is good if so, and bad if not.',
  options: {
    pidfile: option.path(
      undefined,
      'The file. With wildcards, any match that names a running process will do.',
    ),
    ...yesNoOptions,
    title: { ...yesNoOptions.title, default: 'Process' },
  },
  collector: 'pidfile',
  params: ({ pidfile = '' }) => ({ pattern: pidfile }),
  values: yesNoValues(({ pid }: { pid: number | null }) => pid !== null),
  present: ({ pid }, { pidfile, title }) => ({
    ...presentYesNo(pid !== null),
    instance: pidfile,
    icon: { name: 'process', shapes: Cog },
    tooltip: `${title} ${pid === null ? 'is not running' : `is running as process ${pid}`}`,
  }),
});
