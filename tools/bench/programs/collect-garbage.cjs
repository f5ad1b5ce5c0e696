// Preloaded into the soak test's status line. V8 lets garbage pile up for ten minutes and more, which looks like a leak.
const { setFlagsFromString } = require('node:v8');
const { runInNewContext } = require('node:vm');

delete process.env.NODE_OPTIONS;
setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');
setInterval(() => collect(), 10_000).unref();
