import { defineBlock } from './block-type';
import { option } from './options';
import { renderYesNo, yesNoOptions, yesNoPlaceholders } from './yes-no';

export const runWatch = defineBlock({
  title: 'Process',
  summary: 'Whether the process that a pid file names is running. The block is good if so, and bad if not.',
  placeholders: yesNoPlaceholders,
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
  render: ({ pid }, options) => ({
    ...renderYesNo(pid !== null, options),
    instance: options.pidfile,
    icon: { name: 'process' },
    tooltip: `${options.title} ${pid === null ? 'is not running' : `is running as process ${pid}`}`,
  }),
});
