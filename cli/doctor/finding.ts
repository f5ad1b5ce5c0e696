import type { Problem } from '../problem';

/** `note` is worth knowing but stops nothing, as with hardware that the machine lacks. */
export interface Finding {
  topic: string;
  verdict: 'ok' | 'note' | 'problem';
  text: string;
  fix?: string;
}

const ANSWER_WITHIN_MS = 10_000;
const VERDICT_WIDTH = 9;
const TOPIC_WIDTH = 13;

export function fine(topic: string, text: string): Finding {
  return { topic, verdict: 'ok', text };
}

export function note(topic: string, text: string, fix?: string): Finding {
  return { topic, verdict: 'note', text, fix };
}

export function problem(topic: string, { cause, fix }: Problem): Finding {
  return { topic, verdict: 'problem', text: cause, fix };
}

export function formatFinding({ topic, verdict, text, fix }: Finding): string {
  const body = (fix ? `${text}\nFix: ${fix}` : text).replaceAll(
    '\n',
    `\n${' '.repeat(VERDICT_WIDTH + TOPIC_WIDTH)}`,
  );
  return `${verdict.padEnd(VERDICT_WIDTH)}${topic.padEnd(TOPIC_WIDTH)}${body}\n`;
}

/** A frozen service is one of the things that the doctor is called for. */
export function inTime<T>(answer: Promise<T>, who: string): Promise<T> {
  const timeout = new Promise<never>((_, reject) => {
    setTimeout(() => reject(new Error(`${who} does not answer`)), ANSWER_WITHIN_MS).unref();
  });
  return Promise.race([answer, timeout]);
}
