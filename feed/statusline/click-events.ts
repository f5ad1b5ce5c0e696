import type { Click } from '../../blocks/block';
import { JsonStream, parseElement } from './json-stream';

const MAX_EVENT_LENGTH = 64 * 1024;
const PLACES = ['x', 'y', 'relative_x', 'relative_y', 'output_x', 'output_y', 'width', 'height'] as const;

export interface ClickEvent {
  name: unknown;
  instance: unknown;
  click: Click;
}

function toClickEvent(parsed: unknown): ClickEvent {
  const event = parsed as Record<string, unknown>;
  const { name, instance, button, modifiers } = event;
  if (typeof button !== 'number') throw new Error('it names no button');
  const click: Click = { button };
  if (Array.isArray(modifiers)) click.modifiers = modifiers.filter((key) => typeof key === 'string');
  for (const place of PLACES) {
    const pixels = event[place];
    if (typeof pixels === 'number') click[place] = pixels;
  }
  return { name, instance, click };
}

/** Returns a function that takes i3bar's input in chunks. After a bad event it goes on with the next line. */
export function clickParser(
  listener: (event: ClickEvent) => void,
  warn: (message: string) => void,
): (chunk: string) => void {
  const stream = new JsonStream('{', MAX_EVENT_LENGTH);
  let hasWarned = false;
  return (chunk) => {
    for (const element of stream.push(chunk)) {
      let event: ClickEvent;
      try {
        event = toClickEvent(parseElement(element));
      } catch (error) {
        if (!hasWarned) warn(`ignored a click event: ${(error as Error).message}`);
        hasWarned = true;
        continue;
      }
      hasWarned = false;
      listener(event);
    }
  };
}
