import { blockReference } from './block-reference';
import { configSchema } from './config-schema';

/** Each generated page, and the function that gives its text. */
export const generatedFiles = [
  { url: new URL('../../docs/blocks.md', import.meta.url), generate: blockReference },
  { url: new URL('../../docs/config.schema.json', import.meta.url), generate: configSchema },
];
