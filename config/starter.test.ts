import { expect, test } from 'vitest';
import { defaultConfig } from './default';
import { starterConfig } from './starter';
import { read } from './testing/read-text';

const starter = starterConfig('/opt/my apps/lintel/docs');
const SETTING = /^# (\w+ = .*|\[\[block\]\])$/gm;
const uncommented = (text) => text.replace(SETTING, '$1');
const [usual, optional] = starter.split('# More blocks.');

test('the starter config is the default, and names the schema and the manual', () => {
  expect(read(starter)).toMatchObject({ config: defaultConfig, warnings: [], ignored: [] });
  expect(starter).toMatch(/^#:schema file:\/\/\/opt\/my%20apps\/lintel\/docs\/config\.schema\.json\n/);
  expect(starter).toContain('/opt/my apps/lintel/docs/README.md');
});

const suggestions = [...usual.match(SETTING)!, ...optional.trimEnd().split('\n\n').slice(1)];

test.each(suggestions)('%j works when it is uncommented', (lines) => {
  const { config, warnings, ignored } = read(starter.replace(`\n${lines}\n`, uncommented));
  expect([...warnings, ...ignored]).toEqual([]);
  expect(config).not.toEqual(defaultConfig);
});

test('all of them work together', () => {
  expect(read(uncommented(starter))).toMatchObject({
    config: { bar: { style: 'islands', center: ['time'], osd: true }, blocks: { length: 28 } },
    warnings: [],
    ignored: [],
  });
});
