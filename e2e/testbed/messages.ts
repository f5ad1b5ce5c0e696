import { LOG_PREFIX } from '../../system/warn';

// The machine that runs the tests may have a full disk or a low battery.
const ALERT = /^cannot show the alert/;

/**
 * The first line of each of Lintel's own messages in a log. To show that one is absent, compare them all: a search for
 * its words would go on passing once they were changed.
 */
export function messagesIn(log: string): string[] {
  return log
    .split('\n')
    .flatMap((line) => (line.startsWith(LOG_PREFIX) ? line.slice(LOG_PREFIX.length) : []))
    .filter((message) => !ALERT.test(message));
}
