import { ConfigError, Problems } from '../problems';
import { textOf } from '../text';
import { isPolybar } from './detect';
import { namesOf, parseDocument, readNamedFile } from './document';

/** The names of a polybar config's bars, as far as it can be read. `undefined` for any other file. */
export function polybarBarsOf(path: string): string[] | undefined {
  try {
    const problems = new Problems(path);
    const text = textOf(readNamedFile(path));
    return isPolybar(text)
      ? namesOf(parseDocument(text, path, { problems, dependsOn() {} }), 'bar/')
      : undefined;
  } catch (error) {
    if (error instanceof ConfigError) return undefined;
    throw error;
  }
}
