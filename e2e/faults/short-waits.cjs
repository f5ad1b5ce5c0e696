// While the file ~/hurry exists, the pauses of Electron's main process are short, and so are the limits they add up to.
const { existsSync } = require('node:fs');
const timers = require('node:timers/promises');

const { setTimeout: sleep } = timers;
// A wait with a value is a deadline for an answer, which a busy machine needs whole.
timers.setTimeout = (ms, value, options) => {
  const isShort = value === undefined && existsSync(`${process.env.HOME}/hurry`);
  return sleep(isShort ? Math.min(ms, 100) : ms, value, options);
};
