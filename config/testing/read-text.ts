import { readConfig } from '../read';

export const read = (text: string | Buffer) => readConfig(Buffer.from(text), 'f');

/** The lines of the error that a config gives. */
export function errorsOf(text: string | Buffer): string[] {
  try {
    read(text);
    return [];
  } catch (error) {
    return (error as Error).message.split('\n');
  }
}
