import { readConfig } from '../read';

export const read = (text: string | Buffer) => readConfig(Buffer.from(text), 'f');

/** The lines of the errors that `config check` gives for a config. */
export function errorsOf(text: string | Buffer): string[] {
  try {
    return read(text).ignored.map(({ message }) => message);
  } catch (error) {
    return (error as Error).message.split('\n');
  }
}
