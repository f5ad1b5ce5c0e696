import { FileText } from 'lucide';
import { defineBlock } from './block-type';
import { option } from './options';

const MAX_BYTES = 4095;

export const readFile = defineBlock({
  title: 'File',
  summary: 'What a file holds. The block is good when the file can be read, and bad when it cannot.',
  options: {
    path: option.path(undefined, 'The file. A named pipe is waited for.'),
    title: option.text('File', 'A name for the file.'),
    format: option.format('%content', 'The text.'),
    format_bad: option.format('%title: %error', 'The text when the file cannot be read.'),
    max_characters: option.integer(255, `How many bytes to read; never more than ${MAX_BYTES} are.`, {
      min: 0,
    }),
  },
  collector: 'file',
  params: ({ path = '', max_characters }) => ({ path, maxBytes: Math.min(max_characters, MAX_BYTES) }),
  values: {
    content: {
      kind: 'text',
      doc: 'The start of the file, without its line breaks.',
      get: ({ content }) => content.replace(/\0.*|\r?\n/gs, ''),
    },
    title: { kind: 'text', doc: 'The `title` option.', get: (_file, { title }) => [title] },
    errno: { kind: 'number', doc: 'The number of the error, or 0.', get: ({ errno }) => errno },
    error: { kind: 'text', doc: 'The error in words.', get: ({ error }) => error },
  },
  present: ({ errno, error }, { path }) => ({
    format: errno === 0 ? undefined : 'format_bad',
    state: errno === 0 ? 'good' : 'bad',
    instance: path,
    icon: { name: 'file', shapes: FileText },
    tooltip: errno === 0 ? path : `${path}: ${error}`,
  }),
});
