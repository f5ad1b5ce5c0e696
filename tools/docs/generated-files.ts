import { blockReference } from './block-reference';
import { configSchema } from './config-schema';
import { iconNames } from './icon-names';

/** Each generated file, and the function that gives its text. */
export const generatedFiles = [
  { url: new URL('../../docs/blocks.md', import.meta.url), generate: blockReference },
  { url: new URL('../../docs/config.schema.json', import.meta.url), generate: configSchema },
  { url: new URL('../../config/icon-names.json', import.meta.url), generate: iconNames },
];
