import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { blockTypes } from '../../blocks/registry';
import { blockSpecs } from '../../config/settings';
import { checkValue } from '../../config/values';
import { generatedFiles } from './generated-files';

test.each(generatedFiles)('the output of $generate.name is up to date', ({ url, generate }) => {
  expect(readFileSync(url, 'utf8'), 'run `npm run docs`').toBe(generate());
});

test.each(Object.entries(blockTypes))('%s is documented, and its defaults are valid', (name, type) => {
  expect(type.summary).not.toBe('');
  for (const { doc } of Object.values<any>({ ...type.values, ...type.actions })) expect(doc).not.toBe('');
  for (const [option, spec] of Object.entries(blockSpecs(name as keyof typeof blockTypes))) {
    expect(spec.doc, option).not.toBe('');
    if (spec.default !== undefined)
      expect(checkValue(spec.default, spec), option).toEqual({ value: spec.default });
  }
});
