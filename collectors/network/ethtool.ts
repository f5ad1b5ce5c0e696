import { koffi, libcFunction } from '../../system/native';

const SIOCETHTOOL = 0x8946;
const ETHTOOL_GSET = 1;
const IFNAMSIZ = 16;
const IFREQ_BYTES = 40;
const ETHTOOL_CMD_BYTES = 44;
const UNKNOWN_SPEEDS = [0, 0xffff, 0xffffffff];

const ioctl = libcFunction<[number, number, Uint8Array]>('int ioctl(int, unsigned long, void *)');

/** Asked through any socket. Unlike `/sys/class/net/NAME/speed`, this answers for our own network namespace. */
export function askSpeedMbps(socketFd: number, name: string): number | null {
  const command = Buffer.allocUnsafeSlow(ETHTOOL_CMD_BYTES).fill(0);
  command.writeUInt32LE(ETHTOOL_GSET, 0);
  const request = Buffer.alloc(IFREQ_BYTES);
  request.write(name, 0, IFNAMSIZ - 1);
  request.writeBigUInt64LE(koffi().address(command), IFNAMSIZ);
  if (ioctl(socketFd, SIOCETHTOOL, request) < 0) return null;
  const speed = command.readUInt16LE(12) + command.readUInt16LE(28) * 0x10000;
  return UNKNOWN_SPEEDS.includes(speed) ? null : speed;
}
