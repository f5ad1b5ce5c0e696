// The guest's end of `Laptop.forward`.
import { createReadStream, createWriteStream, openSync } from 'node:fs';
import { createServer } from 'node:http2';
import { connect } from 'node:net';
import { Duplex, pipeline } from 'node:stream';

const [port, socket, uid] = process.argv.slice(2);
const fd = openSync(port, 'r+');
// A D-Bus client says who it is, and the bus compares that with its peer.
process.setuid(Number(uid));
createServer()
  .on('stream', (stream) => {
    stream.respond();
    pipeline(stream, connect(socket), stream, () => {});
  })
  .emit(
    'connection',
    Duplex.from({ readable: createReadStream('', { fd }), writable: createWriteStream('', { fd }) }),
  );
