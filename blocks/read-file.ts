import { defineBlock } from './block-type';
import { option } from './options';
import { worded } from './worded';

const MAX_BYTES = 4095;

export const readFile = defineBlock({
  title: 'File',
  summary: 'What a file holds. The block is good when the file can be read, and bad when it cannot.',
  placeholders: {
    content: 'The start of the file, without its line breaks.',
    title: 'The `title` option.',
    errno: 'The number of the error, or 0.',
    error: 'The error in words.',
  },
  options: {
    path: option.path(undefined, 'The file. A named pipe is waited for.'),
    title: option.text('File', 'A name for the file.'),
    format: option.text('%content', 'The text.'),
    format_bad: option.text('%title: %error', 'The text when the file cannot be read.'),
    max_characters: option.integer(255, `How many bytes to read; never more than ${MAX_BYTES} are.`, {
      min: 0,
    }),
  },
  collector: 'file',
  params: ({ path = '', max_characters }) => ({ path, maxBytes: Math.min(max_characters, MAX_BYTES) }),
  render: ({ content, errno, error }, { path, title, format, format_bad }) => ({
    ...worded(errno === 0 ? format : format_bad, {
      content: content.replace(/\0.*|\r?\n/gs, ''),
      title: [title],
      errno: String(errno),
      error,
    }),
    state: errno === 0 ? 'good' : 'bad',
    instance: path,
    icon: { name: 'file' },
    tooltip: errno === 0 ? path : `${path}: ${error}`,
  }),
});
