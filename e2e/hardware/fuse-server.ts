// Mounts a tiny FUSE filesystem on each folder that it is given. Its root holds one file, `note`.
// A line on stdin turns swallowing on or off: requests are then taken from the kernel, but not answered.
import { constants, mkdirSync, openSync, readSync, writeSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { watchDescriptor } from '../../system/descriptors';
import { checked, libcFunction } from '../../system/native';

const mount = libcFunction(
  'int mount(const char *, const char *, const char *, unsigned long, const char *)',
);
const [LOOKUP, FORGET, GETATTR, OPEN, READ, STATFS, RELEASE, INIT, INTERRUPT, BATCH_FORGET] = [
  1, 2, 3, 14, 15, 17, 18, 26, 36, 42,
];
const [ENOENT, ENOSYS] = [2, 38];
const NOTE = Buffer.from('remote note\n');

/** A zeroed structure with 32-bit numbers at these offsets. */
function struct(size: number, fields: Record<number, number> = {}): Buffer {
  const bytes = Buffer.alloc(size);
  for (const [offset, value] of Object.entries(fields)) bytes.writeUInt32LE(value, Number(offset));
  return bytes;
}

const attributes = (node: number) =>
  struct(88, { 0: node, 8: NOTE.length, 60: node === 1 ? 0o40755 : 0o100644, 64: 1 });

/** The body of the answer, or an errno. */
function answer(opcode: number, node: number, body: Buffer): Buffer | number {
  switch (opcode) {
    case INIT:
      return struct(64, { 0: 7, 4: 31, 20: 4096 });
    case GETATTR:
      return Buffer.concat([struct(16), attributes(node)]);
    case LOOKUP:
      return body.toString() === 'note\0' ? Buffer.concat([struct(40, { 0: 2 }), attributes(2)]) : ENOENT;
    case OPEN:
      return struct(16);
    case READ:
      return NOTE.subarray(body.readUInt32LE(8));
    case RELEASE:
      return struct(0);
    case STATFS:
      // 1 GiB, half of it free, in fragments of 4 KiB. The block size is another, as on virtiofs.
      return struct(80, { 0: 2 ** 18, 8: 2 ** 17, 16: 2 ** 17, 40: 2 ** 20, 44: 255, 48: 4096 });
    default:
      return ENOSYS;
  }
}

let swallowed: (() => void)[] | undefined;
const request = Buffer.alloc(65536);

function serve(fd: number): void {
  const length = readSync(fd, request);
  const opcode = request.readUInt32LE(4);
  if ([FORGET, BATCH_FORGET, INTERRUPT].includes(opcode)) return;
  const result = answer(opcode, request.readUInt32LE(16), request.subarray(40, length));
  const reply = Buffer.concat([
    struct(8),
    request.subarray(8, 16),
    typeof result === 'number' ? struct(0) : result,
  ]);
  reply.writeUInt32LE(reply.length, 0);
  reply.writeInt32LE(typeof result === 'number' ? -result : 0, 4);
  if (swallowed) swallowed.push(() => writeSync(fd, reply));
  else writeSync(fd, reply);
}

function mountAndServe(folder: string) {
  mkdirSync(folder, { recursive: true });
  const fd = openSync('/dev/fuse', constants.O_RDWR | constants.O_NONBLOCK);
  checked('mount', mount('remote', folder, 'fuse.test', 0, `fd=${fd},rootmode=40000,user_id=0,group_id=0`));
  return watchDescriptor(fd, () => {
    try {
      serve(fd);
    } catch (error) {
      // The caller was killed, and took its request back.
      if (!['EAGAIN', 'ENOENT'].includes(error.code)) throw error;
    }
  });
}

// A handle that nothing refers to is collected, and stops.
const polls = process.argv.slice(2).map(mountAndServe);
process.stdin.on('end', () => polls.forEach((poll) => poll.close()));

createInterface(process.stdin).on('line', () => {
  for (const reply of swallowed ?? []) reply();
  swallowed = swallowed ? undefined : [];
  console.log('toggled');
});
console.log('mounted');
