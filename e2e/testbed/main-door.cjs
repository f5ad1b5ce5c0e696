// Loaded into Electron's main process before Lintel. It runs the functions that `Bar.inMain` sends.
const { createServer } = require('node:net');
const { deserialize, serialize } = require('node:v8');

async function answer(request) {
  try {
    const { source, argument } = deserialize(request);
    // oxlint-disable-next-line no-eval -- running a test's function is its job
    return serialize({ result: await (0, eval)(source)(require('electron'), argument) });
  } catch (error) {
    return serialize({ error: String(error?.stack ?? error) });
  }
}

createServer({ allowHalfOpen: true }, (socket) => {
  const chunks = [];
  socket.on('data', (chunk) => chunks.push(chunk));
  socket.on('end', async () => socket.end(await answer(Buffer.concat(chunks))));
  // The test may have ended before its answer.
  socket.on('error', () => {});
})
  .listen(process.env.LINTEL_TEST_DOOR)
  .unref();
