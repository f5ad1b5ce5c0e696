import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { OUTPUT_FORMATS } from '../../config/bar-options';
import { GENERAL_DEFAULTS, modules, UNIVERSAL_OPTIONS } from '../../config/i3status/modules';
import { parseSections } from '../../config/i3status/sections';
import { Problems } from '../../config/problems';
import { readConfig } from '../../config/read';
import { KNOWN_DIFFERENCES } from './differences';

const folder = new URL('../../e2e/i3status/cases/', import.meta.url);

/** Only a section that its case orders is compared, so only that counts. */
const sections = readdirSync(folder).flatMap((name) => {
  const file = parseSections(
    readFileSync(new URL(`${name}/i3status.conf`, folder), 'utf8'),
    new Problems(name),
  );
  const order = file.assignments.map(({ value }) => value);
  return file.sections.filter(
    ({ name, title }) => name === 'general' || order.includes(title ? `${name} ${title}` : name),
  );
});
const assignments = (matches: (name: string) => boolean) =>
  sections.flatMap((section) => (matches(section.name) ? section.assignments : []));
const unused = (options: string[], matches: (name: string) => boolean) =>
  options.filter((option) => !assignments(matches).some(({ name }) => name === option));

test.each(Object.entries(modules))('the cases set every option of %s', (module, { defaults }) => {
  expect(unused(Object.keys(defaults), (name) => name === module)).toEqual([]);
});

test('the cases set every general and universal option', () => {
  expect(unused(Object.keys(GENERAL_DEFAULTS), (name) => name === 'general')).toEqual([]);
  expect(unused(UNIVERSAL_OPTIONS, (name) => name !== 'general')).toEqual([]);
});

test('the cases use every output format', () => {
  const formats = assignments((name) => name === 'general').filter(({ name }) => name === 'output_format');
  expect(formats.map(({ value }) => value)).toEqual(expect.arrayContaining([...OUTPUT_FORMATS]));
});

test.each(readdirSync(folder))('Lintel knows every option of the case %s', (name) => {
  const { warnings } = readConfig(readFileSync(new URL(`${name}/i3status.conf`, folder)), name);
  expect(warnings.filter((warning) => !warning.includes('skipped'))).toEqual([]);
});

test.each(KNOWN_DIFFERENCES)('the manual lists the difference $title', ({ title }) => {
  const read = (page) => readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
  expect(read('migrating.md') + read('dev/compatibility.md')).toContain(`| ${title} |`);
});
