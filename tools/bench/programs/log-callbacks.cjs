// Preloaded into the dock: notes the time of each timer, socket, file and promise callback in the main process.
const { createHook } = require('node:async_hooks');
const { openSync, writeSync } = require('node:fs');

const log = openSync(`${process.env.HOME}/callbacks/log`, 'w');
createHook({ before: () => void writeSync(log, `${Date.now()}\n`) }).enable();
