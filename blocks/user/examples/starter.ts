// A block of your own. Lintel reloads it whenever you save.
import { readdir } from 'node:fs/promises';
import { defineBlock } from 'lintel';

export default defineBlock({
  interval: 10,
  format: '%count files',
  icon: 'folder',
  options: {
    folder: { type: 'path', default: '~', doc: 'The folder whose files are counted.' },
  },
  async read({ options }) {
    const names = (await readdir(options.folder)).filter((name) => !name.startsWith('.'));
    return { count: names.length, names };
  },
  popover: ({ count, names }) => [
    { figure: count },
    { graph: 'count', label: 'Files' },
    { list: names.map((label) => ({ label })) },
  ],
});
