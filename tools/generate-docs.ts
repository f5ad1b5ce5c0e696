// Writes the block reference and the config's JSON Schema from the option specs: npm run docs
import { writeFileSync } from 'node:fs';
import { generatedFiles } from './docs/generated-files';

for (const { url, generate } of generatedFiles) writeFileSync(url, generate());
