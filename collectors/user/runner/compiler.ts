// A process of its own, so that the runner never holds the compiler in its memory. TypeScript in, JSON out.
import { readFileSync } from 'node:fs';
import { transform } from 'sucrase';
import type { Compiled } from './compile';

function compile(source: string): Compiled {
  try {
    // Sucrase keeps every line where it is, so stack traces need no source map.
    return {
      code: transform(source, { transforms: ['typescript', 'imports'], disableESTransforms: true }).code,
    };
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } };
    return { error: message.replace(/ \(\d+:\d+\)$/, ''), line: loc?.line ?? 1 };
  }
}

process.stdout.write(JSON.stringify(compile(readFileSync(0, 'utf8'))));
